import { Editor } from "./editor.js";
import * as link from "./link.js";
import { Parser } from "./parser.js";
import { TreeView } from "./tree.js";
import { element, withCode } from "./util.js";

const byId = (id) => document.getElementById(id);
const examples = JSON.parse(byId("content").textContent);
const table = new Editor(byId("table"));
const source = new Editor(byId("source"));
const tree = new TreeView(byId("tree"));
const loading = Parser.load();

let refine = null; // until the switch is used, the table decides
let lastGoodTable = "";
let shown = null; // the state that the tree and the errors are of
let notice = ""; // what to say in place of the status, until the next edit
let saving;

const state = () => ({ table: table.value, source: source.value, refine });
const upToDate = () => shown?.table === table.value && shown.source === source.value && shown.refine === refine;
const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function say(text, tone = "") {
  byId("status").textContent = text;
  byId("status").className = tone;
}

async function ask(request) {
  try {
    return await (await loading).ask(request);
  } catch (error) {
    return { failure: `the parser could not be loaded: ${error.message}` };
  }
}

async function analyze() {
  const asked = state();
  document.body.ariaBusy = "true";
  const slow = setTimeout(() => say("Parsing…"), 300);
  const result = await ask({ action: "analyze", lastGoodTable, ...asked });
  clearTimeout(slow);
  if (!result) return;
  if (result.failure) {
    say(`No tree: ${result.failure}`, "bad");
    document.body.ariaBusy = "false";
    return;
  }
  shown = asked;
  show(result);
  await explain();
  document.body.ariaBusy = String(!upToDate());
}

function show(result) {
  const [tableErrors, sourceErrors] = [result.table, result.source].map(
    ({ problems, more }) => problems && (more ? "Over " : "") + plural(problems.length, "error"),
  );
  if (!tableErrors) lastGoodTable = shown.table;
  byId("refine").checked = refine ?? result.refine;
  byId("source-pane").style.setProperty("--tab", result.tabWidth || 8);
  table.annotate(shown.table, result.table);
  source.annotate(shown.source, result.source, result.layout);
  source.light(null);
  listProblems(byId("table-problems"), table, result.table.problems ?? []);
  listProblems(byId("source-problems"), source, result.source.problems ?? []);
  tree.show(shown.source, result.tree);
  if (document.activeElement === byId("source")) tree.follow(source.caret);
  byId("count").textContent = (result.tree.cut ? "the first " : "") + plural(tree.count, "node");
  byId("paren").textContent = result.tree.paren;
  if (notice) say(notice, "bad");
  else if (tableErrors) say(`${tableErrors} in the table${lastGoodTable && "; the last good one stays"}`, "bad");
  else if (sourceErrors) say(sourceErrors, "bad");
  else say("No errors", "good");
}

function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

function listProblems(list, editor, problems) {
  const apply = ({ edits }) => {
    if (!upToDate()) return;
    editor.become(edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), editor.value));
  };
  list.replaceChildren(
    ...problems.map(({ start, end, place, message, hint, fixes }) =>
      element("li", "",
        button("place", () => editor.select(start, end), place),
        element("div", "",
          element("p", "", ...withCode(message)),
          fixes ? element("p", "fixes", ...fixes.map((fix) => button("", () => apply(fix), ...withCode(fix.title)))) : element("p", "hint", ...withCode(hint))))),
  );
}

// explain lists the decisions about the caret's line: those of layout, and then those by precedence.
async function explain() {
  const { number, start, end } = source.caretLine;
  const result = await ask({ action: "explain", start, end });
  if (!result) return;
  const byPrecedence = ({ kind }) => kind === "takes" || kind === "yields";
  const reasons = (result.reasons ?? []).sort((a, b) => byPrecedence(a) - byPrecedence(b));
  const items = reasons.map((reason) => {
    const item = element("li", byPrecedence(reason) ? "step" : "", ...withCode(reason.text));
    item.addEventListener("mouseenter", () => source.light(reason));
    item.addEventListener("mouseleave", () => source.light(null));
    return item;
  });
  const mended = source.hasProblemIn(start, end) ? ", once mended" : "";
  byId("why-title").textContent = items.length ? `Reasons for line ${number}${mended}` : "Reasons";
  byId("reasons").replaceChildren(...(items.length ? items : [element("li", "none", "Click a line of code to see what the parser decided there.")]));
  source.stress(reasons.map(({ block }) => block));
}

async function format() {
  const before = source.value;
  const result = await ask({ action: "format" });
  if (result?.failure) say(`Not formatted: ${result.failure}`, "bad");
  else if (result?.text === before) say("Formatted already", "good");
  else if (result && source.value === before) source.become(result.text);
}

// save puts the state into the address, so that a reload loses nothing.
async function save() {
  clearTimeout(saving);
  const entry = history.state;
  const encoded = await link.encode(state());
  if (history.state === entry) history.replaceState(entry, "", `#${encoded}`);
}

async function share() {
  await save();
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied", "good");
  } catch {
    say("The link is in the address bar", "good");
  }
}

function edited() {
  notice = "";
  byId("examples").selectedIndex = examples.findIndex((example) => example.table === table.value && example.source === source.value) + 1;
  clearTimeout(saving);
  saving = setTimeout(save, 400);
  analyze();
}

function open(next) {
  table.onChange = source.onChange = () => {};
  [table.value, source.value, refine, lastGoodTable] = [next.table, next.source, next.refine ?? null, ""];
  table.onChange = source.onChange = edited;
  edited();
}

async function openLink() {
  clearTimeout(saving);
  const linked = location.hash.length > 1;
  const next = linked && (await link.decode(location.hash.slice(1)).catch(() => null));
  open(next || (shown ? state() : examples[0]));
  clearTimeout(saving); // the address is right as it is, or is for its owner to mend
  if (linked && !next) notice = "The link is damaged, perhaps cut short";
}

// An example gets an entry of its own in the history, so that Back returns to what was typed.
async function openExample(example) {
  await save();
  history.pushState(Math.random(), "");
  open(example);
}

byId("examples").append(Object.assign(new Option("Examples"), { disabled: true, hidden: true }), ...examples.map(({ name }) => new Option(name)));
byId("examples").addEventListener("change", ({ target }) => openExample(examples[target.selectedIndex - 1]));
byId("refine").addEventListener("change", ({ target }) => {
  refine = target.checked;
  edited();
});
byId("format").addEventListener("click", format);
byId("share").addEventListener("click", share);
addEventListener("popstate", openLink);

source.onPoint = (offset) => source.light(tree.pointAt(upToDate() ? offset : -1));
source.onCaret = () => {
  if (!upToDate()) return;
  tree.follow(source.caret);
  explain();
};
tree.onPoint = (span) => source.light(span);
tree.onMove = (span) => {
  source.light(span);
  source.reveal(span.start);
};
tree.onChoose = ({ start, end }) => source.select(start, end);

say("Loading…");
openLink();
