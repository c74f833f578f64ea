/* global LEFT, CHARACTER_WIDTH, shape, scale */
/* exported unpackLane, heightOf, drawLane, laneLabels */

function unpackLane(lane) {
  let microseconds = 0;
  const samples = lane.steps.map((step, index) => {
    microseconds += step;
    return { at: microseconds / 1e6, width: lane.widths[index] / 1e6, value: lane.values[index] };
  });
  const numbers = lane.type === 'number' ? lane.values : [0, 1];
  return { ...lane, samples, range: [Math.min(...numbers), Math.max(...numbers)] };
}

function isGraph({ type, range }) {
  return type === 'number' && range[0] < range[1];
}

function heightOf(lane) {
  return isGraph(lane) ? 46 : 27;
}

/** The samples that show in the view, each with where it starts and ends. */
function visible({ samples }, { x, view, seconds }) {
  return samples
    .map((sample, index) => ({ ...sample, until: samples[index + 1]?.at ?? seconds }))
    .filter(({ at, width, until }) => until >= view[0] && at - width <= view[1])
    .map((sample) => ({
      ...sample,
      left: x(sample.at),
      right: x(sample.until),
      opens: x(sample.at - sample.width),
    }));
}

function fitted(text, left, right, y, className = '') {
  const room = Math.floor((right - Math.max(left, LEFT) - 6) / (0.9 * CHARACTER_WIDTH));
  const shown = text.length <= room ? text : room > 3 && `${text.slice(0, room - 1)}…`;
  return shown && shape('text', { x: Math.max(left, LEFT) + 4, y, class: className }, shown);
}

function drawLevels(lane, samples, top, bottom) {
  const y = scale(lane.range, [bottom, top]);
  const d = samples
    .map(({ left, right, value }, index) => `${index ? 'L' : 'M'}${left} ${y(value)}H${right}`)
    .join('');
  const filled = lane.type === 'boolean' && samples.length > 0 && `${d}V${bottom}H${samples[0].left}Z`;
  const states =
    filled &&
    samples.map(({ left, right, value }) => fitted(value ? 'on' : 'off', left, right, bottom - 4, 'minor'));
  return [
    filled && shape('path', { d: filled, class: 'tint' }),
    shape('path', { d, class: 'trace' }),
    states,
  ];
}

function drawStates(lane, samples, top, bottom) {
  return samples.map(({ left, right, value }) => {
    const text = `${value} ${lane.unit ?? ''}`.trim();
    const box = { x: left, y: top, width: Math.max(0, right - left), height: bottom - top, class: 'box' };
    return [shape('rect', box, shape('title', {}, text)), fitted(text, left, right, bottom - 4)];
  });
}

function drawMessages(_lane, samples, top, bottom) {
  return samples.map(({ left, right, value }) => [
    shape('path', { d: `M${left} ${top}l-4 ${bottom - top}h8Z`, class: 'box' }, shape('title', {}, value)),
    left >= LEFT && fitted(value, left + 3, Math.min(right, left + 300), bottom - 4),
  ]);
}

function drawLane(lane, top, frame) {
  const [high, low] = [top + 5, top + heightOf(lane) - 5];
  const samples = visible(lane, frame);
  const asLine = lane.type === 'boolean' || isGraph(lane);
  const draw = asLine ? drawLevels : lane.type === 'message' ? drawMessages : drawStates;
  const windows = samples
    .filter(({ opens, left }) => left - opens >= 1.5)
    .map(({ opens, left }) =>
      shape('rect', { x: opens, y: high, width: left - opens, height: low - high, class: 'window' }),
    );
  return shape('g', { class: lane.direction }, draw(lane, samples, high, low), windows);
}

function laneLabels(lane, top, checked) {
  const height = heightOf(lane);
  const end = (text, y) => shape('text', { x: LEFT - 4, y, class: 'minor', 'text-anchor': 'end' }, text);
  const [least, most] = lane.range.map((value) => `${Math.round(value * 10) / 10} ${lane.unit ?? ''}`);
  return [
    shape('text', { x: 8, y: top + height / 2 + 4, class: checked ? 'checked' : '' }, lane.signal),
    isGraph(lane) && [end(most, top + 11), end(least, top + height - 3)],
  ];
}
