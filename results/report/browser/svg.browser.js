/* exported WIDTH, LEFT, RIGHT, CHARACTER_WIDTH, shape, scale, ticks, label, plotArea */

const WIDTH = 1100;
const LEFT = 190;
const RIGHT = WIDTH - 12;
const CHARACTER_WIDTH = 6.7;

/** Strings among `children` become text, never markup. */
function shape(name, attributes = {}, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

/** Held to a range that a browser still draws, however far the view is zoomed in. */
function scale([from, to], [first, last]) {
  const pixels = (value) => first + ((value - from) / (to - from || 1)) * (last - first);
  return (value) => Math.round(10 * Math.max(-1e5, Math.min(1e5, pixels(value)))) / 10;
}

function ticks([from, to], about) {
  const rough = (to - from) / about || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/** Text that starts or ends at `x`, moved if it would leave the plot. */
function label(text, x, y, className, anchor = 'start') {
  const width = text.length * CHARACTER_WIDTH * 1.15;
  let [at, side] = [Math.max(LEFT + 3, Math.min(RIGHT - 3, x)), anchor];
  if (anchor === 'start' && at + width > RIGHT) [at, side] = [at - 10, 'end'];
  if (side === 'end' && at - width < LEFT) [at, side] = [LEFT + 3, 'start'];
  return shape('text', { x: at, y, class: `halo ${className}`, 'text-anchor': side }, text);
}

/** Clips what it holds to the plot. */
function plotArea(height, ...children) {
  const width = RIGHT - LEFT;
  return shape('svg', { x: LEFT, width, height, viewBox: `${LEFT} 0 ${width} ${height}` }, children);
}
