/* global WIDTH, LEFT, RIGHT, shape, scale, ticks, label, plotArea, heightOf, drawLane, laneLabels */
/* exported timingDiagram, viewOf */

const MARK_HEIGHT = 54;
const GROUP_HEIGHT = 16;
const AXIS_HEIGHT = 22;

/** The stretch of the test that shows a check well. */
function viewOf(mark, seconds) {
  if (!mark?.allowed) return [0, seconds];
  const times = [...mark.from, ...mark.allowed, ...(mark.event ?? [])];
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const room = Math.max(0.25, 0.3 * (last - first));
  return [Math.max(0, first - room), Math.max(last + room / 4, Math.min(seconds, last + room))];
}

function band(left, right, top, bottom, className) {
  return shape('rect', {
    x: left,
    y: top,
    width: Math.max(1, right - left),
    height: bottom - top,
    class: className,
  });
}

function drawMark(mark, x, bottom) {
  const line = (at, top, className) => shape('path', { d: `M${x(at)} ${top}V${bottom}`, class: className });
  const start = x(mark.from[1]);
  const parts = [band(x(mark.from[0]), start, 3, bottom, 'window'), line(mark.from[1], 3, 'trigger')];
  const labels = [label(mark.fromLabel, start + 5, 13, '')];
  if (mark.allowed) {
    const [opens, closes] = mark.allowed;
    const end = mark.open ? RIGHT : x(closes);
    parts.unshift(band(x(opens), end, 18, bottom, 'allowed'));
    parts.push(opens > mark.from[1] && line(opens, 18, 'limit'), !mark.open && line(closes, 18, 'limit'));
    labels.push(
      label(
        mark.allowedLabel,
        mark.open ? x(opens) + 5 : end - 5,
        30,
        'limit-label',
        mark.open ? 'start' : 'end',
      ),
    );
  } else {
    labels.push(label(mark.allowedLabel, start + 5, 30, 'limit-label'));
  }
  if (mark.event) {
    const [first, last] = mark.event.map(x);
    const arrow = first - start > 8 ? `M${start} 50H${first}m-7 -4l7 4l-7 4` : '';
    parts.push(band(first, last, 36, bottom, 'measure-window'), line(mark.event[1], 36, 'measure'));
    parts.push(shape('path', { d: arrow, class: 'measure' }));
  }
  const roomy = mark.event && x(mark.event[0]) - start > 190;
  const at = mark.event ? (roomy ? x(mark.event[0]) - 10 : x(mark.event[1]) + 5) : start + 5;
  labels.push(label(mark.eventLabel, at, 45, 'measure-label', roomy ? 'end' : 'start'));
  return shape('g', { class: mark.verdict }, parts, labels);
}

function timingDiagram({ lanes, seconds }, mark, view) {
  const x = scale(view, [LEFT, RIGHT]);
  const [names, traces] = [[], []];
  let top = mark ? MARK_HEIGHT : 0;
  for (const [direction, heading] of [
    ['output', 'STIMULI'],
    ['input', 'RESPONSES'],
  ]) {
    const group = lanes.filter((lane) => lane.direction === direction && !lane.continuous);
    if (group.length === 0) continue;
    names.push(shape('path', { d: `M0 ${top + 2}H${RIGHT}`, class: 'grid' }));
    names.push(shape('text', { x: 0, y: top + 14, class: 'minor' }, heading));
    top += GROUP_HEIGHT;
    for (const lane of group) {
      names.push(laneLabels(lane, top, lane.signal === mark?.signal));
      traces.push(drawLane(lane, top, { x, view, seconds }));
      top += heightOf(lane);
    }
  }
  const axis = ticks(view, 10).map((time) => [
    shape('path', { d: `M${x(time)} ${mark ? MARK_HEIGHT : 0}V${top + 4}`, class: 'grid' }),
    shape('text', { x: x(time), y: top + 16, class: 'minor', 'text-anchor': 'middle' }, `${time} s`),
  ]);
  const caption = shape('text', { x: 0, y: top + 16, class: 'minor' }, 'from the start of the test');
  const said = mark ? `: ${mark.fromLabel}, ${mark.eventLabel}, ${mark.allowedLabel}` : '';
  return shape(
    'svg',
    {
      viewBox: `0 0 ${WIDTH} ${top + AXIS_HEIGHT}`,
      class: 'timing',
      role: 'img',
      'aria-label': `Timing diagram${said}`,
    },
    [axis, caption, names],
    plotArea(top, traces, mark && drawMark(mark, x, top)),
  );
}
