import { element, search } from "./util.js";

const rowHeight = 26; // px, as in page.css
const step = 20; // px for each level
const maxLines = 48; // of the levels left of a row, the nearest that get their line
const maxLabel = 120; // characters
const size = 6; // numbers for each node, as the engine's outline has them

// A TreeView shows a tree as rows. Only those in view are on the page.
export class TreeView {
  onPoint = () => {}; // gets the span of the node that is pointed at, or null
  onMove = () => {}; // gets the span of the node that the keys have moved to
  onChoose = () => {};

  #box;
  #rows = element("div", "rows");
  #source = "";
  #nodes = [];
  #words = [];
  #depths = [];
  #lastChild = [];
  #current = -1; // where the keys or the caret are
  #pointed = -1;

  constructor(box) {
    this.#box = box;
    this.#rows.role = "none";
    box.append(this.#rows);
    const rowOf = ({ target }) => +(target.closest("[data-row]")?.dataset.row ?? -1);
    box.addEventListener("scroll", () => this.#draw());
    box.addEventListener("mousemove", (event) => this.#point(rowOf(event)));
    box.addEventListener("mouseleave", () => this.#point(-1));
    box.addEventListener("click", (event) => rowOf(event) >= 0 && this.#move(rowOf(event)));
    box.addEventListener("dblclick", () => this.#current >= 0 && this.onChoose(this.#span(this.#current)));
    box.addEventListener("focus", () => box.matches(":focus-visible") && this.#move(this.#current));
    box.addEventListener("blur", () => this.onPoint(null));
    box.addEventListener("keydown", (event) => this.#key(event));
    new ResizeObserver(() => this.#draw()).observe(box);
  }

  get count() {
    return this.#nodes.length / size;
  }

  show(source, { nodes, words }) {
    [this.#source, this.#nodes, this.#words] = [source, nodes, words];
    this.#depths = new Int32Array(this.count);
    this.#lastChild = new Int32Array(this.count);
    for (let row = 1; row < this.count; row++) {
      this.#depths[row] = this.#depths[this.#parent(row)] + 1;
      this.#lastChild[this.#parent(row)] = row;
    }
    this.#current = this.#pointed = -1;
    this.#rows.style.height = `${this.count * rowHeight}px`;
    this.#draw();
  }

  // pointAt lights the innermost node at an offset, or none for -1, and returns its span.
  pointAt(offset) {
    const row = this.#rowAt(offset);
    if (row !== this.#pointed) {
      this.#pointed = row;
      this.#reveal(row);
    }
    return this.#span(row);
  }

  // follow makes the node at the caret the current one.
  follow(offset) {
    this.#current = Math.max(this.#rowAt(offset), this.#rowAt(offset - 1));
    this.#reveal(this.#current);
  }

  #parent(row) {
    return this.#nodes[size * row + 2];
  }

  #span(row) {
    return row < 0 ? null : { start: this.#nodes[size * row], end: this.#nodes[size * row + 1] };
  }

  #rowAt(offset) {
    let row = search(this.count, (row) => this.#nodes[size * row] > offset) - 1;
    while (row >= 0 && this.#nodes[size * row + 1] <= offset) row = this.#parent(row);
    return row;
  }

  #point(row) {
    if (row === this.#pointed) return;
    this.#pointed = row;
    this.#mark();
    this.onPoint(this.#span(row));
  }

  #move(row) {
    if (this.count === 0) return;
    this.#current = Math.min(Math.max(row, 0), this.count - 1);
    this.#reveal(this.#current);
    this.onMove(this.#span(this.#current));
  }

  #key(event) {
    const row = this.#current;
    const page = Math.floor(this.#box.clientHeight / rowHeight) - 1;
    const target = {
      ArrowDown: row + 1, ArrowUp: row - 1, PageDown: row + page, PageUp: row - page, Home: 0, End: this.count - 1,
      ArrowLeft: this.#parent(row) ?? 0, ArrowRight: this.#lastChild[row] ? row + 1 : row,
    }[event.key];
    if (event.altKey || event.metaKey) return;
    if (target !== undefined) this.#move(target);
    else if (event.key === "Enter" && row >= 0) this.onChoose(this.#span(row));
    else return;
    event.preventDefault();
  }

  #reveal(row) {
    const box = this.#box;
    const top = row * rowHeight;
    if (row >= 0) {
      box.scrollTop = Math.min(Math.max(box.scrollTop, top + 3 * rowHeight - box.clientHeight), top - rowHeight);
      this.#draw();
      box.scrollLeft = (this.#depths[row] + 6) * step - box.clientWidth;
    }
    this.#mark();
  }

  #draw() {
    const first = Math.max(Math.floor(this.#box.scrollTop / rowHeight) - 5, 0);
    const end = Math.min(first + Math.ceil(this.#box.clientHeight / rowHeight) + 10, this.count);
    this.#rows.replaceChildren(...Array.from({ length: Math.max(end - first, 0) }, (_, i) => this.#row(first + i)));
    this.#mark();
  }

  #mark() {
    this.#box.removeAttribute("aria-activedescendant");
    for (const item of this.#rows.children) {
      const row = +item.dataset.row;
      item.classList.toggle("pointed", row === this.#pointed);
      item.ariaSelected = String(row === this.#current);
      if (row === this.#current) this.#box.setAttribute("aria-activedescendant", item.id);
    }
  }

  #row(row) {
    const [start, end, , kindWord, labelWord, holeWord] = this.#nodes.subarray(size * row, size * (row + 1));
    const kind = this.#words[kindWord];
    const names = { stack: "¶ stack", list: "list", error: "error" };
    const text = this.#source.slice(start, Math.min(end, start + maxLabel)) + (end - start > maxLabel ? "…" : "");
    const item = element("div", "row", ...this.#lines(row), element("span", `node ${kind}-node`, this.#words[labelWord] || names[kind] || text));
    if (this.#words[holeWord]) item.append(element("span", "hole", this.#words[holeWord]));
    Object.assign(item, { id: `node-${row}`, role: "treeitem", ariaLevel: this.#depths[row] + 1 });
    item.dataset.row = row;
    item.style.cssText = `top: ${row * rowHeight}px; --indent: ${this.#depths[row] * step}px`;
    return item;
  }

  // lines returns the branch to a row, and the lines that pass it on their way to later rows.
  #lines(row) {
    const lines = [];
    for (let at = row, levels = 0; at > 0 && levels < maxLines; at = this.#parent(at), levels++) {
      const passes = this.#lastChild[this.#parent(at)] !== at;
      for (const name of [at === row && "branch", passes && "trunk"].filter(Boolean)) {
        lines.push(element("i", name));
        lines.at(-1).style.setProperty("--at", `${(this.#depths[at] - 1) * step}px`);
      }
    }
    return lines;
  }
}
