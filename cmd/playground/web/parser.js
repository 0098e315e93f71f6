const patience = 1000; // ms that work on a text may go on after the text has changed
const limit = 60_000; // ms for any one request

// A Parser passes requests to the worker, one at a time. A request takes the place of one with
// the same action that still waits, and that one is answered with null.
export class Parser {
  #module;
  #worker;
  #waiting = new Map();
  #running;

  static async load() {
    const response = await fetch("parser.wasm");
    if (!response.ok) throw new Error(`parser.wasm: ${response.status} ${response.statusText}`);
    const parser = new Parser();
    // Not compileStreaming: that needs a type that some hosts do not send.
    parser.#module = await WebAssembly.compile(await response.arrayBuffer());
    return parser;
  }

  ask(request) {
    return new Promise((resolve) => {
      this.#waiting.get(request.action)?.resolve(null);
      this.#waiting.delete(request.action);
      this.#waiting.set(request.action, { request, resolve });
      const running = this.#running;
      if (running && request.action === "analyze") {
        running.impatient ??= setTimeout(() => this.#finish(null, true), patience);
      }
      this.#next();
    });
  }

  #next() {
    const [job] = this.#waiting.values();
    if (this.#running || !job) return;
    this.#waiting.delete(job.request.action);
    this.#running = job;
    job.overdue = setTimeout(() => this.#finish({ failure: "the parser was stopped after a minute" }, true), limit);
    if (!this.#worker) {
      this.#worker = new Worker("worker.js");
      this.#worker.onmessage = ({ data }) => this.#finish(data, data.fatal);
      this.#worker.onerror = () => this.#finish({ failure: "the parser could not be started" }, true);
      this.#worker.postMessage(this.#module);
    }
    this.#worker.postMessage(job.request);
  }

  #finish(result, restart) {
    const job = this.#running;
    if (restart) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
      this.#worker = null;
    }
    this.#running = null;
    clearTimeout(job?.impatient);
    clearTimeout(job?.overdue);
    job?.resolve(result);
    this.#next();
  }
}
