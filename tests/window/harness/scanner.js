// Runs in the page. The next `count` keys are stamped 5 ms apart, with silence before and after.
// biome-ignore lint/complexity/noArguments: WebDriver passes its values this way.
const [count] = arguments;
const SILENCE_MS = 5000;

if (!window.scanner) {
  window.scanner = { left: 0, shift: 0, last: 0 };
  const real = Object.getOwnPropertyDescriptor(Event.prototype, "timeStamp").get;
  const stamps = new WeakMap();
  const stamp = (event) => {
    const { scanner } = window;
    if (scanner.left === 0 || event.type !== "keydown") return real.call(event) + scanner.shift;
    if (event.key !== "Shift") scanner.left -= 1;
    scanner.last += 5;
    return scanner.last;
  };
  Object.defineProperty(KeyboardEvent.prototype, "timeStamp", {
    get() {
      if (!stamps.has(this)) stamps.set(this, stamp(this));
      return stamps.get(this);
    },
  });
}
window.scanner.left = count;
window.scanner.last = performance.now() + window.scanner.shift + SILENCE_MS;
window.scanner.shift += 2 * SILENCE_MS;
