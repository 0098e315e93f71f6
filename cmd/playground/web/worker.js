// The parser runs here, so that no input can stop the page. The first message is its compiled module.
importScripts("wasm_exec.js");

let started;

async function start(module) {
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
}

// pack turns the long lists of numbers into typed arrays, which reach the page without being parsed again.
function pack({ table, source, tree, layout }) {
  for (const [part, ...keys] of [[table, "highlights"], [source, "highlights"], [tree, "nodes"], [layout, "guides", "items", "joins"]]) {
    for (const key of part ? keys : []) part[key] = Int32Array.from(part[key] ?? []);
  }
}

onmessage = async ({ data }) => {
  if (!started) {
    started = start(data);
    return;
  }
  try {
    await started;
    const result = JSON.parse(answer(JSON.stringify(data)));
    pack(result);
    postMessage(result);
  } catch (error) {
    postMessage({ failure: `the parser stopped: ${error.message}`, fatal: true });
  }
};
