// Dispatch by hour and day.
import { chart, COLOURS, compact, MARGINS, NARROW, section } from '../page.js';
import { clock, data, DAY, dayAxis, dayCount, dayName, end, firstMidnight, HOUR, onColumnClick, onSite } from './days.js';

/** A step that is longer hides the hours of the day. */
const LONGEST_MAPPED_STEP = 3 * HOUR;
const MOST_MAPPED_COLUMNS = 400;
const IDLE = '#f7f7f7';

/** The mean dispatch in each hour of each column, which is a day or a few. Idle hours have no cell. @param {Course} course @param {number} daysAColumn */
function dispatchCells(course, daysAColumn) {
  const sums = new Float64Array(24 * Math.ceil(dayCount / daysAColumn));
  const spans = new Float64Array(sums.length);
  course.deliveredMw.forEach((mw, step) => {
    const until = Math.min(end, data.start + (step + 1) * data.stepMillis);
    for (let time = data.start + step * data.stepMillis; time < until;) {
      const since = clock.wall(time) - firstMidnight;
      const span = Math.min(until - time, HOUR - (since % HOUR));
      const cell = 24 * Math.floor(since / DAY / daysAColumn) + Math.floor((since % DAY) / HOUR);
      sums[cell] += mw * span;
      spans[cell] += span;
      time += span;
    }
  });
  return Array.from(sums, (sum, cell) => [Math.floor(cell / 24), cell % 24, sum / spans[cell]]).filter(cell => Math.abs(cell[2]) > 0);
}

/** @param {(day: number) => void} openDay @returns {PairView} */
export function heatMapView(openDay) {
  const daysAColumn = Math.ceil(dayCount / MOST_MAPPED_COLUMNS);
  const part = section('Dispatch by hour and day', `Mean ${data.units.power} in each hour, on the market’s clock.${daysAColumn > 1 ? ` Each column is ${daysAColumn} days.` : ''}`,
    'heat-map');
  const draw = chart(part, 340);
  onColumnClick(part, column => openDay(column * daysAColumn));
  const hourNames = Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, '0')}:00`);
  const columnNames = Array.from({ length: Math.ceil(dayCount / daysAColumn) }, (_, column) => dayName(column * daysAColumn));
  return ({ course }) => {
    part.hidden = !course || data.stepMillis > LONGEST_MAPPED_STEP;
    if (!course || part.hidden) return;
    const cells = dispatchCells(course, daysAColumn);
    const most = cells.reduce((high, cell) => Math.max(high, Math.abs(cell[2])), 0) || 1;
    draw({
      grid: { ...MARGINS, top: 40, bottom: 30, show: true, backgroundColor: IDLE, borderWidth: 0 },
      tooltip: { trigger: 'item', formatter: ({ value }) => `${columnNames[value[0]]}, ${hourNames[value[1]]}: ${compact(value[2])} ${data.units.power}` },
      xAxis: dayAxis(columnNames, daysAColumn),
      yAxis: { type: 'category', inverse: true, data: hourNames, axisLabel: { interval: 5 }, axisTick: { show: false } },
      visualMap: {
        min: -most,
        max: most,
        orient: 'horizontal',
        top: 0,
        left: 'center',
        itemWidth: 12,
        itemHeight: NARROW ? 70 : 160,
        hoverLink: false,
        text: (onSite ? ['discharge', 'charge'] : ['export', 'import']).map(way => `${way} ${compact(most)}`),
        inRange: { color: [COLOURS[0], IDLE, COLOURS[3]] },
      },
      series: [{ name: 'dispatch', type: 'heatmap', progressive: 0, data: cells }],
    });
  };
}
