/* global WIDTH, LEFT, RIGHT, shape, scale, ticks, label, plotArea */
/* exported speedChart */

const CHART = { top: 24, bottom: 190, height: 214 };
const LEAST_TRAVEL_FT = 10;

/** Gives the position at any time. Its samples are points on straight lines. */
function positioner({ samples }) {
  return (time) => {
    const index = samples.findIndex(({ at }) => at > time);
    const [before, after] = index < 0 ? [samples.at(-1)] : [samples[index - 1] ?? samples[0], samples[index]];
    if (!after || after.at === before.at) return before.value;
    return before.value + ((time - before.at) / (after.at - before.at)) * (after.value - before.value);
  };
}

/** A step for each level, as [position, value] pairs. */
function alongTrack(samples, feetAt, seconds) {
  return samples.flatMap(({ at, value }, index) => [
    [feetAt(at), value],
    [feetAt(samples[index + 1]?.at ?? seconds), value],
  ]);
}

/** Undefined if the train did not move. */
function speedChart({ lanes, seconds, speedLimits = [], aspectMph = {} }) {
  const laneOf = (signal) => lanes.find((lane) => lane.signal === signal);
  const [position, speed] = [laneOf('train.position'), laneOf('train.speed')];
  if (!position || !speed || !(speed.range[1] > 0)) return undefined;
  const feetAt = positioner(position);
  // A train may be put in its place before it starts.
  const moving = speed.samples.slice(speed.samples.findIndex(({ value }) => value > 0));
  const run = alongTrack(moving, feetAt, seconds);
  const [first, last] = [Math.min, Math.max].map((end) => end(...run.map(([feet]) => feet)));
  if (last - first < LEAST_TRAVEL_FT) return undefined;

  const span = [first - 0.02 * (last - first), last + 0.08 * (last - first)];
  const civil = speedLimits.filter(
    ({ fromFt, toFt }) => Math.max(fromFt, toFt) >= span[0] && Math.min(fromFt, toFt) <= span[1],
  );
  const aspects = (laneOf('cab.aspect')?.samples ?? [])
    .filter(({ value }, index, all) => value in aspectMph && (all[index + 1]?.at ?? Infinity) > moving[0].at)
    .map(({ at, value }) => ({ at: Math.max(at, moving[0].at), value: aspectMph[value] }));
  const fastest = Math.max(
    speed.range[1],
    ...civil.map(({ mph }) => mph),
    ...aspects.map(({ value }) => value),
  );
  const [x, y] = [scale(span, [LEFT, RIGHT]), scale([0, fastest * 1.08], [CHART.bottom, CHART.top])];
  const line = (points, className) =>
    shape('path', {
      d: points.map(([feet, mph], index) => `${index ? 'L' : 'M'}${x(feet)} ${y(mph)}`).join(''),
      class: className,
    });

  const limits = civil.map(({ fromFt, toFt, mph }) => [
    line(
      [
        [fromFt, mph],
        [toFt, mph],
      ],
      'limit',
    ),
    mph === 0 &&
      line(
        [
          [fromFt, 0],
          [fromFt, fastest],
        ],
        'limit',
      ),
    label(mph === 0 ? 'stop' : `${mph} mph`, x(Math.min(fromFt, toFt)) + 4, y(mph) - 5, 'limit-label'),
  ]);
  const penalties = lanes
    .filter(({ signal }) => signal.endsWith('.penalty'))
    .flatMap(({ samples }) => samples.filter(({ at, value }) => value === 1 && at > moving[0].at))
    .slice(0, 10)
    .map(({ at }) => [
      line(
        [
          [feetAt(at), 0],
          [feetAt(at), fastest * 1.08],
        ],
        'trigger',
      ),
      label('penalty', x(feetAt(at)) - 18, 18, ''),
    ]);
  const grid = [
    ticks(span, 10).map((feet) => [
      line(
        [
          [feet, 0],
          [feet, fastest * 1.08],
        ],
        'grid',
      ),
      shape(
        'text',
        { x: x(feet), y: CHART.bottom + 16, class: 'minor', 'text-anchor': 'middle' },
        `${feet} ft`,
      ),
    ]),
    ticks([0, fastest * 1.08], 5).map((mph) => [
      line(
        [
          [span[0], mph],
          [span[1], mph],
        ],
        'grid',
      ),
      shape('text', { x: LEFT - 4, y: y(mph) + 4, class: 'minor', 'text-anchor': 'end' }, `${mph} mph`),
    ]),
  ];
  const key = [
    ['trace', 'train', true],
    ['limit', 'civil limit', civil.length],
    ['aspect-limit', 'aspect speed', aspects.length],
  ]
    .filter(([, , shown]) => shown)
    .map(([className, name], index) => [
      shape('path', { d: `M8 ${44 + 18 * index}h24`, class: className }),
      shape('text', { x: 38, y: 48 + 18 * index }, name),
    ]);
  return shape(
    'svg',
    {
      viewBox: `0 0 ${WIDTH} ${CHART.height}`,
      class: 'speed',
      role: 'img',
      'aria-label': 'Speed against distance',
    },
    shape(
      'g',
      { class: 'input' },
      shape('text', { y: 18, class: 'minor' }, 'SPEED AGAINST DISTANCE'),
      grid,
      key,
      plotArea(
        CHART.height,
        line(run, 'trace'),
        line(alongTrack(aspects, feetAt, seconds), 'aspect-limit'),
        limits,
        penalties,
      ),
    ),
  );
}
