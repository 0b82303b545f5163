// Charts over time, on the market's clock.

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const dateName = wall => new Date(wall).toUTCString().slice(5, 16).replace(/^0/, '');

/**
 * A time axis of ECharts knows only UTC, so it is given the market's wall clock as if that were UTC. The hour that comes
 * twice shares its place with the one before it, each at half its width.
 */
function marketClock({ zone, offsets }) {
  // The last offset for which `holds` is true, or else the first.
  function find(holds) {
    let [low, high] = [0, offsets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (holds(middle)) low = middle;
      else high = middle - 1;
    }
    return low;
  }
  const repeated = i => (i === 0 ? 0 : Math.max(0, offsets[i - 1].millis - offsets[i].millis));
  const wall = time => time + offsets[find(i => offsets[i].from <= time)].millis;
  function toAxis(time) {
    const i = find(each => offsets[each].from - repeated(each) <= time);
    const left = offsets[i].from + repeated(i) - time;
    return time + offsets[i].millis + (i > 0 && left > 0 ? left / 2 : 0);
  }
  function fromAxis(place) {
    const i = find(each => offsets[each].from + offsets[each].millis <= place);
    const left = offsets[i].from + offsets[i].millis + repeated(i) - place;
    return place - offsets[i].millis - (i > 0 && left > 0 ? left : 0);
  }
  return { zone, wall, toAxis, fromAxis, label: time => new Date(wall(time)).toISOString().slice(0, 16).replace('T', ' ') };
}

/**
 * An option of panels, each {title, height, series, axis}, stacked over one time axis. Their points are [time, value].
 * The legend leaves out a panel's only series, unless the panel is `named`.
 */
function stack(clock, panels, from, to) {
  let top = 0;
  const grid = panels.map(panel => {
    top += panel.height;
    return { ...MARGINS, top: top - panel.height + 62, height: panel.height - 48 };
  });
  return {
    grid,
    legend: { type: 'scroll', top: 0, itemWidth: 16, data: panels.filter(panel => panel.series.length > 1 || panel.named).flatMap(panel => panel.series.map(series => series.name)) },
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    title: panels.map((panel, i) => ({ text: panel.title, left: NARROW ? 0 : MARGINS.left - 6, top: grid[i].top - 28, textStyle: { fontSize: 13, color: INK } })),
    xAxis: panels.map((panel, i) => ({
      type: 'time',
      gridIndex: i,
      min: clock.toAxis(from),
      max: clock.toAxis(to),
      splitNumber: NARROW ? 3 : 8,
      axisLine: { onZero: false },
      axisLabel: { show: i === panels.length - 1, hideOverlap: true, formatter: { day: '{d} {MMM}' } },
      axisPointer: { label: { formatter: pointer => clock.label(clock.fromAxis(pointer.value)) } },
    })),
    yAxis: panels.map((panel, i) => upward({ gridIndex: i, splitNumber: 3, ...panel.axis })),
    series: panels.flatMap((panel, i) => panel.series.map(series => (
      { ...series, data: series.data.map(([time, value]) => [clock.toAxis(time), value]), xAxisIndex: i, yAxisIndex: i }))),
  };
}

/** Points of consecutive intervals, with one more to close the last step. */
function steps(start, stepMillis, values) {
  return values.length === 0 ? [] : [...values, values[values.length - 1]].map((value, i) => [start + i * stepMillis, value]);
}

/** The panel of the horizon in force, with a series for each correction; null if neither ever changes. */
function choicesPanel(choices, end) {
  if (choices.every(choice => choice.horizon === choices[0].horizon && choice.correction === choices[0].correction)) {
    return null;
  }
  const series = [...new Set(choices.map(choice => choice.correction))].map((correction, index) => line(
    'correction: ' + correction.toLowerCase(),
    choices.flatMap((choice, i) => (choice.correction === correction
      ? [[choice.start, choice.horizon], [i + 1 < choices.length ? choices[i + 1].start : end, choice.horizon]]
      : [[choice.start, null]])),
    { color: colour(index + 4), lineStyle: { width: 3 } }));
  return { title: 'Horizon and correction chosen, h', height: 130, named: true, series };
}

/** The panel of the reserves that are sold, stacked; null if a run has none. `points` gives those of one reserve. */
function reservesPanel(names, points) {
  return names.length === 0 ? null : {
    title: 'Reserves sold, MW',
    height: 130,
    named: true,
    series: names.map((name, i) => line('reserve: ' + name, points(i), { step: 'end', stack: 'reserves', color: colour(i + 4), areaStyle: { opacity: 0.7 }, lineStyle: { width: 0 } })),
  };
}
