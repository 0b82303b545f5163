// Charts over time, on the market's clock.
import { chartIn, colour, COLOURS, GREY, hours, INK, line, MARGINS, NARROW, number, priceTitle, priceUnit, tooltipContent, upward } from './page.js';

/**
 * A time axis of ECharts knows only UTC, so it is given the market's wall clock as if that were UTC. The hour that comes
 * twice shares its place with the one before it, each at half its width.
 * @param {MarketClock} clock @returns {Clock}
 */
export function marketClock({ zone, offsets }) {
  /** The last offset for which `holds` is true, or else the first. @param {(i: number) => boolean} holds */
  function find(holds) {
    let [low, high] = [0, offsets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (holds(middle)) low = middle;
      else high = middle - 1;
    }
    return low;
  }
  /** @param {number} i */
  const repeated = i => (i === 0 ? 0 : Math.max(0, offsets[i - 1].millis - offsets[i].millis));
  /** @param {number} time */
  const wall = time => time + offsets[find(i => offsets[i].from <= time)].millis;
  /** @param {number} time */
  function toAxis(time) {
    const i = find(each => offsets[each].from - repeated(each) <= time);
    const left = offsets[i].from + repeated(i) - time;
    return time + offsets[i].millis + (i > 0 && left > 0 ? left / 2 : 0);
  }
  /** @param {number} place */
  function fromAxis(place) {
    const i = find(each => offsets[each].from + offsets[each].millis <= place);
    const left = offsets[i].from + offsets[i].millis + repeated(i) - place;
    return place - offsets[i].millis - (i > 0 && left > 0 ? left : 0);
  }
  /** @param {number} millis */
  const written = millis => new Date(millis).toISOString().slice(0, 16).replace('T', ' ');
  /** A time in the hour that comes twice is written with its offset. @param {number} time */
  function label(time) {
    const change = find(each => offsets[each].from - repeated(each) <= time);
    const offset = wall(time) - time;
    const twice = change > 0 && time < offsets[change].from + repeated(change);
    return written(wall(time)) + (twice ? (offset < 0 ? '-' : '+') + written(Math.abs(offset)).slice(11) : '');
  }
  return { zone, wall, toAxis, fromAxis, label };
}

/** Stacks panels over one time axis. @param {Clock} clock @param {Panel[]} panels @param {number} from @param {number} to @returns {ChartOption} */
export function stack(clock, panels, from, to) {
  let top = 0;
  const grid = panels.map(panel => {
    top += panel.height;
    return { ...MARGINS, top: top - panel.height + 62, height: panel.height - 48 };
  });
  return {
    grid,
    tooltip: { show: false },
    legend: {
      type: 'scroll',
      top: 0,
      itemWidth: 16,
      data: panels.filter(panel => panel.series.length > 1 || panel.named).flatMap(panel => panel.series.map(series => series.name)),
    },
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    title: panels.map((panel, i) => ({ text: panel.title, left: NARROW ? 0 : MARGINS.left - 6, top: grid[i].top - 28, textStyle: { fontSize: 13, color: INK } })),
    xAxis: panels.map((_, i) => ({
      type: 'time',
      gridIndex: i,
      min: clock.toAxis(from),
      max: clock.toAxis(to),
      splitNumber: NARROW ? 3 : 8,
      axisLine: { onZero: false },
      axisLabel: { show: i === panels.length - 1, hideOverlap: true, formatter: { day: '{d} {MMM}', month: '{d} {MMM}' } },
      axisPointer: { show: true, snap: false, triggerTooltip: false, label: { show: false } },
    })),
    yAxis: panels.map((panel, i) => upward({ gridIndex: i, splitNumber: 3, ...panel.axis })),
    series: panels.flatMap((panel, i) => panel.series.map(series => (
      { ...series, data: series.data.map(([time, value]) => [clock.toAxis(time), value]), xAxisIndex: i, yAxisIndex: i, silent: true, emphasis: { disabled: true } }
    ))),
  };
}

/**
 * Gives the stack in `parent` a tooltip of one time: the start of the step under the pointer. The tooltip of ECharts would
 * take each panel's nearest drawn point, which may be days away. A panel with a longer step of its own knows only some of
 * the times, and so has rows only while the pointer is on it.
 * @param {Element} parent @param {() => DrawnStack | undefined} current
 */
export function timeTooltip(parent, current) {
  const instance = chartIn(parent);
  const tooltip = document.createElement('div');
  tooltip.className = 'tooltip';
  instance.getZr().on('globalout', () => tooltip.remove());
  instance.getZr().on('mousemove', ({ offsetX: x, offsetY: y }) => {
    const drawn = current();
    if (!drawn) return;
    const { clock, panels, from, to, stepMillis, remark = '' } = drawn;
    const pointed = panels.findIndex((_, gridIndex) => instance.containPixel({ gridIndex }, [x, y]));
    if (pointed < 0) return tooltip.remove();
    const step = panels[pointed].stepMillis ?? stepMillis;
    const exact = Math.max(from, Math.min(to - 1, clock.fromAxis(instance.convertFromPixel({ xAxisIndex: pointed }, x))));
    const time = exact - ((exact - from) % step);
    const rows = panels.filter(panel => (panel.stepMillis ?? stepMillis) <= step).flatMap(({ series, unit = '', digits = 2 }) => series.flatMap(({ at, color, name }) => {
      const value = at?.(time);
      return value == null ? [] : [{ color, name, text: typeof value === 'number' ? `${number(value, digits)} ${unit}` : value }];
    }));
    tooltip.replaceChildren(tooltipContent(clock.label(time) + remark, rows));
    instance.getDom().append(tooltip);
    /** @param {number} place @param {number} size @param {number} room */
    const beside = (place, size, room) => Math.max(0, place + 16 + size > room ? place - 16 - size : place + 16) + 'px';
    tooltip.style.left = beside(x, tooltip.offsetWidth, instance.getWidth());
    tooltip.style.top = beside(y, tooltip.offsetHeight, instance.getHeight());
  });
}

/** The `at` of values that are a step apart. @param {number} start @param {number} stepMillis @param {number[]} values @returns {Values['at']} */
export const valueAt = (start, stepMillis, values) => time => values[Math.floor((time - start) / stepMillis)];

/** Consecutive intervals. One more point closes the last step. @param {number} start @param {number} stepMillis @param {number[]} values @returns {Values} */
export function steps(start, stepMillis, values) {
  const closed = values.length === 0 ? [] : [...values, values[values.length - 1]];
  return { step: 'end', data: closed.map((value, i) => [start + i * stepMillis, value]), at: valueAt(start, stepMillis, values) };
}

/** A line of a stack. @param {string} name @param {Values} values @param {Partial<Trace>} more */
export const trace = (name, values, more) => line(name, values.data, { ...values, ...more });

/** The title and units of a panel of prices. @param {string} currency @param {UnitsPrice} price */
export const pricePanel = (currency, { energy, factor }) => ({ title: priceTitle(currency, energy), unit: priceUnit(currency, energy), digits: factor === 1 ? 2 : 4 });

/** The horizon in force, with a series for each correction; null if neither ever changes. @param {PlanningChoice[]} choices @param {number} end */
export function choicesPanel(choices, end) {
  if (choices.every(choice => choice.horizon === choices[0].horizon && choice.correction === choices[0].correction)) return null;
  /** @param {number} time @param {string} correction */
  const horizonAt = (time, correction) => {
    const choice = choices.findLast(each => each.start <= time);
    return time < end && choice?.correction === correction ? 'horizon ' + hours(choice.horizon) : null;
  };
  /** @param {string} correction @returns {Point[]} */
  const pointsOf = correction => choices.flatMap((choice, i) => {
    const own = choice.correction === correction;
    return (own ? [choice.start, choices[i + 1]?.start ?? end] : [choice.start]).map(time => [time, own ? choice.horizon : null]);
  });
  const series = [...new Set(choices.map(choice => choice.correction))].map((correction, index) =>
    line(
      'correction: ' + correction.toLowerCase(),
      pointsOf(correction),
      { color: colour(index + 4), lineStyle: { width: 3 }, at: time => horizonAt(time, correction) },
    )
  );
  return { title: 'Horizon and correction chosen, h', height: 130, named: true, series };
}

/** The reserves that are sold, stacked; null if a run has none. @param {string[]} names @param {(reserve: number) => Values} sold */
export function reservesPanel(names, sold) {
  return names.length === 0
    ? null
    : {
      title: 'Reserves sold, MW',
      unit: 'MW',
      height: 130,
      named: true,
      series: names.map((name, i) => trace('reserve: ' + name, sold(i), { stack: 'reserves', color: colour(i + 4), areaStyle: { opacity: 0.7 }, lineStyle: { width: 0 } })),
    };
}

/** A site's flows, in the unit `power`. @param {string} power @param {Values} generation @param {Values} load @param {Values} netImport */
export function sitePanel(power, generation, load, netImport) {
  const lineStyle = { width: 1 };
  return {
    title: `Site, ${power}`,
    unit: power,
    height: 190,
    series: [
      trace('generation', generation, { lineStyle, color: COLOURS[1], areaStyle: { opacity: 0.3 } }),
      trace('load', load, { lineStyle, color: COLOURS[4] }),
      trace('net import', netImport, { lineStyle, color: GREY, z: 1, areaStyle: { opacity: 0.4 } }),
    ],
  };
}
