import { element, search } from "./util.js";

const classes = ["name", "keyword", "symbol", "number", "string", "comment"]; // as assist.Class counts them
const lineHeight = 22; // px, as in page.css
const maxDrawn = 2000; // characters of a line
const maxGuides = 200; // on the screen at once
const maxUndoable = 20_000; // characters: browsers take quadratic time to insert more as if typed
const hues = 4; // of guides, in page.css

// An Editor is a textarea whose text is clear. The lines in view are drawn behind it with their
// colours, errors and guides, so typing, undo and screen readers are the browser's own.
export class Editor {
  onChange = () => {};
  onCaret = () => {};
  onPoint = () => {}; // gets the offset of the token under the pointer, or -1

  #area;
  #gutter = element("div", "gutter");
  #sheet = element("div", "sheet");
  #text = "";
  #lineStarts = [0];
  #notes = { text: "", highlights: [], problems: [] };
  #edit = { start: 0, end: 0, growth: 0 }; // from the text of the notes to this one
  #lit = null;
  #activeBlocks = [];
  #frame = 0;

  constructor(area) {
    this.#area = area;
    const backdrop = element("div", "backdrop", this.#sheet);
    backdrop.ariaHidden = this.#gutter.ariaHidden = "true";
    area.before(this.#gutter, backdrop);
    area.addEventListener("input", () => this.#changed());
    area.addEventListener("scroll", () => this.#redraw());
    area.addEventListener("beforeinput", (event) => this.#breakLine(event));
    area.addEventListener("keydown", (event) => this.#key(event));
    area.addEventListener("mousemove", (event) => this.#point(event));
    area.addEventListener("mouseleave", () => this.onPoint(-1));
    document.addEventListener("selectionchange", () => document.activeElement === area && this.#caretMoved());
    this.#gutter.addEventListener("click", ({ target }) => {
      const line = target.closest("[data-line]")?.dataset.line;
      if (line) this.select(this.#lineStarts[line] + this.#indentation(+line).length);
    });
    new ResizeObserver(() => this.#redraw()).observe(area);
  }

  get value() {
    return this.#text;
  }

  set value(text) {
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    this.#changed();
  }

  get caret() {
    const { selectionDirection, selectionStart, selectionEnd } = this.#area;
    return selectionDirection === "backward" ? selectionStart : selectionEnd;
  }

  // The caret's line: its number from 1, and its offsets.
  get caretLine() {
    const line = this.#lineOf(this.caret);
    return { number: line + 1, start: this.#lineStarts[line], end: this.#lineEnd(line) };
  }

  // annotate shows what the parser found in a text, which may have been edited since.
  annotate(text, { highlights, problems }, layout) {
    this.#notes = { text, highlights, problems: problems ?? [], layout };
    this.#area.ariaInvalid = String(this.#notes.problems.length > 0);
    this.#compare();
  }

  hasProblemIn(from, to) {
    return this.#notes.problems.some(({ start }) => from <= this.#moved(start) && this.#moved(start) <= to);
  }

  light(span) {
    this.#lit = span;
    this.#redraw();
  }

  // stress draws more boldly the guides of the blocks that start at the given offsets.
  stress(blocks) {
    this.#activeBlocks = blocks;
    this.#redraw();
  }

  select(start, end = start) {
    this.#area.focus();
    this.#area.setSelectionRange(start, end, "backward");
    this.reveal(start);
    this.#caretMoved();
  }

  reveal(offset) {
    const top = this.#lineOf(offset) * lineHeight;
    const { scrollTop, clientHeight } = this.#area;
    this.#area.scrollTop = Math.min(Math.max(scrollTop, top + 2 * lineHeight - clientHeight), top);
  }

  // replace edits as typing does, so that it can be undone.
  replace(start, end, text) {
    this.#area.focus();
    this.#area.setSelectionRange(start, end);
    if (text.length > maxUndoable || !document.execCommand("insertText", false, text)) {
      this.#area.setRangeText(text, start, end, "end");
      this.#changed();
    }
  }

  // become changes the text by one edit, as small as it can be.
  become(text) {
    const { start, end, growth } = difference(this.#text, text);
    if (text !== this.#text) this.replace(start, end, text.slice(start, end + growth));
  }

  #changed() {
    const text = (this.#text = this.#area.value);
    const starts = (this.#lineStarts = [0]);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    const box = this.#area.parentElement;
    box.classList.toggle("plain", starts.some((start, line) => this.#lineEnd(line) - start > maxDrawn));
    box.style.setProperty("--digits", Math.max(String(starts.length).length, 2));
    this.#compare();
    this.onChange();
  }

  #compare() {
    this.#edit = difference(this.#notes.text, this.#text);
    this.#redraw();
  }

  // moved returns where an offset of the notes is now.
  #moved(offset) {
    const { start, end, growth } = this.#edit;
    return offset <= start ? offset : offset >= end ? offset + growth : start;
  }

  #caretMoved() {
    this.#redraw();
    this.onCaret();
  }

  // A new line starts as the one before does.
  #breakLine(event) {
    if (event.inputType !== "insertLineBreak") return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = this.#area;
    const line = this.#lineOf(selectionStart);
    this.replace(selectionStart, selectionEnd, "\n" + this.#indentation(line).slice(0, selectionStart - this.#lineStarts[line]));
    this.reveal(this.caret);
  }

  // Tab is left to move the focus.
  #key(event) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["[", "]"].includes(event.key)) return;
    event.preventDefault();
    this.#shift(event.key === "]");
  }

  // shift moves the selected lines by one column.
  #shift(right) {
    const { selectionStart, selectionEnd } = this.#area;
    const start = this.#lineStarts[this.#lineOf(selectionStart)];
    const end = this.#lineEnd(this.#lineOf(Math.max(selectionEnd - 1, selectionStart)));
    const lines = this.#text.slice(start, end);
    const shifted = right ? lines.replace(/^/gm, " ") : lines.replace(/^[ \t]/gm, "");
    if (shifted === lines) return;
    this.replace(start, end, shifted);
    const newEnd = Math.max(selectionEnd + shifted.length - lines.length, start);
    this.#area.setSelectionRange(selectionStart === selectionEnd ? newEnd : start, newEnd);
  }

  #point({ clientX, clientY }) {
    const token = document.elementsFromPoint(clientX, clientY).find((under) => under.dataset.start);
    this.onPoint(token ? +token.dataset.start : -1);
  }

  #lineOf(offset) {
    return search(this.#lineStarts.length, (line) => this.#lineStarts[line] > offset) - 1;
  }

  #lineEnd(line) {
    return (this.#lineStarts[line + 1] ?? this.#text.length + 1) - 1;
  }

  #indentation(line) {
    return /^[ \t]*/.exec(this.#text.slice(this.#lineStarts[line], this.#lineEnd(line)))[0];
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  #draw() {
    const { scrollTop, scrollLeft, clientHeight } = this.#area;
    const first = Math.min(Math.max(Math.floor(scrollTop / lineHeight) - 1, 0), this.#lineStarts.length - 1);
    const last = Math.min(first + Math.ceil(clientHeight / lineHeight) + 2, this.#lineStarts.length - 1);
    const lines = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    const current = this.#lineOf(this.caret);
    const numbers = element("div", "", ...lines.map((line) => this.#number(line, line === current)));
    this.#gutter.replaceChildren(numbers);
    this.#sheet.replaceChildren(...lines.map((line) => this.#line(line)), ...this.#guides(first, last));
    const top = first * lineHeight - scrollTop;
    numbers.style.translate = `0 ${top}px`;
    this.#sheet.style.translate = `${-scrollLeft}px ${top}px`;
  }

  // firstOn returns the index of the first record of a list that starts on a line, or -1.
  #firstOn(line, list = [], size = 1) {
    const i = size * search(list.length / size, (i) => this.#moved(list[size * i]) >= this.#lineStarts[line]);
    return i < list.length && this.#moved(list[i]) < this.#lineEnd(line) ? i : -1;
  }

  #number(line, current) {
    const { items, joins } = this.#notes.layout ?? {};
    const item = this.#firstOn(line, items, 2);
    const joined = this.#firstOn(line, joins) >= 0;
    const sign = element("b", "", joined ? "↳" : item >= 0 ? "¶" : "");
    if (item >= 0 && !joined) sign.className = `hue${this.#hue(items[item + 1])}`;
    const broken = this.hasProblemIn(this.#lineStarts[line], this.#lineEnd(line));
    const row = element("div", `${current ? "current" : ""} ${broken ? "broken" : ""}`, element("span", "", line + 1), sign);
    row.dataset.line = line;
    return row;
  }

  #line(line) {
    const start = this.#lineStarts[line];
    const end = Math.min(this.#lineEnd(line), start + maxDrawn);
    const spans = this.#spansOn(start, end);
    const cuts = [...new Set([start, end, ...spans.flatMap((span) => [span.start, span.end])])].sort((a, b) => a - b);
    const pieces = new Map(cuts.map((cut, i) => [cut, element("span", "", this.#text.slice(cut, cuts[i + 1] ?? cut))]));
    for (const span of spans) {
      if (span.start === span.end && span.name === "error") pieces.get(span.start).classList.add("gap");
      for (let i = search(cuts.length, (i) => cuts[i] >= span.start); cuts[i] < span.end; i++) {
        pieces.get(cuts[i]).classList.add(span.name);
        if (classes.includes(span.name)) pieces.get(cuts[i]).dataset.start = cuts[i];
      }
    }
    return element("div", "line", ...pieces.values());
  }

  // spansOn returns all that is drawn between two offsets, cut to fit.
  #spansOn(from, to) {
    const spans = [];
    const add = (name, { start, end }) => {
      [start, end] = [this.#moved(start), this.#moved(end)];
      if (start <= to && (end > from || start === from)) spans.push({ name, start: Math.max(start, from), end: Math.min(end, to) });
    };
    const { highlights, problems } = this.#notes;
    let i = 3 * search(highlights.length / 3, (i) => this.#moved(highlights[3 * i + 1]) > from);
    for (; i < highlights.length && this.#moved(highlights[i]) < to && spans.length < maxDrawn; i += 3) {
      add(classes[highlights[i + 2]], { start: highlights[i], end: highlights[i + 1] });
    }
    for (const problem of problems) {
      add("error", problem);
      for (const label of problem.labels ?? []) add("label", label);
    }
    if (this.#lit) add("lit", this.#lit);
    return spans;
  }

  // A guide's colour goes by how many others are around it.
  #hue(guide) {
    const layout = this.#notes.layout;
    if (!layout.depths) {
      const ends = [];
      layout.depths = Int32Array.from({ length: layout.guides.length / 3 }, (_, i) => {
        while (ends.at(-1) <= layout.guides[3 * i]) ends.pop();
        return ends.push(layout.guides[3 * i + 1]) - 1;
      });
    }
    return layout.depths[guide] % hues;
  }

  #guides(first, last) {
    const { guides = [], items } = this.#notes.layout ?? {};
    const drawn = new Map();
    for (let i = 0; i < guides.length && this.#moved(guides[i]) <= this.#lineEnd(last) && drawn.size < maxGuides; i += 3) {
      if (this.#moved(guides[i + 1]) <= this.#lineStarts[first]) continue;
      const top = Math.max(this.#lineOf(this.#moved(guides[i])), first);
      const bottom = Math.min(this.#lineOf(this.#moved(guides[i + 1]) - 1), last);
      const guide = element("div", `guide hue${this.#hue(i / 3)} ${this.#activeBlocks.includes(guides[i]) ? "active" : ""}`);
      guide.style.cssText = `--column: ${guides[i + 2]}; top: ${(top - first) * lineHeight}px; height: ${(bottom - top + 1) * lineHeight}px`;
      drawn.set(i / 3, { guide, top });
    }
    for (let line = first; line <= last; line++) {
      const from = this.#firstOn(line, items, 2);
      for (let i = from; from >= 0 && i < from + 2 * maxGuides && this.#moved(items[i]) < this.#lineEnd(line) && i < items.length; i += 2) {
        const owner = drawn.get(items[i + 1]);
        owner?.guide.appendChild(element("i", "")).style.setProperty("top", `${(line - owner.top + 0.5) * lineHeight}px`);
      }
    }
    return [...drawn.values()].map(({ guide }) => guide);
  }
}

// difference returns the part of one text that must be replaced to give another.
function difference(before, after) {
  const growth = after.length - before.length;
  if (before === after) return { start: before.length, end: before.length, growth };
  let start = 0;
  let end = before.length;
  while (start < end && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (end > start && end + growth > start && before.charCodeAt(end - 1) === after.charCodeAt(end + growth - 1)) end--;
  return { start, end, growth };
}
