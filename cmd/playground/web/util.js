// element makes an element. Its children may be texts, which stay text.
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// search returns the first index below count that passes a test, or count. All that follow must pass too.
export function search(count, test) {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

// withCode returns a message as nodes, with what it has in backquotes set as code.
export function withCode(message) {
  return message.split(/`(.+?)`/).map((part, i) => (i % 2 ? element("code", "", part) : part));
}
