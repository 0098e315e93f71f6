// A link holds the whole state after its #: JSON, deflated, in URL-safe base 64. No server sees it.

const maxState = 32 << 20; // bytes that a link may unpack to

export async function encode(state) {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  let binary = "";
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

// decode throws if the text is not what encode wrote.
export async function decode(text) {
  const bytes = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, output) {
      size += chunk.length;
      if (size > maxState) throw new Error("the state is too large");
      output.enqueue(chunk);
    },
  });
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(bounded);
  const { table, source, refine } = await new Response(unpacked).json();
  if (typeof table !== "string" || typeof source !== "string") throw new Error("the state has no texts");
  return { table, source, refine: typeof refine === "boolean" ? refine : null };
}
