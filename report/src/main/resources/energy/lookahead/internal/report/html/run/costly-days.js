// The days that lost most against perfect foresight, each with the command that explains it.
import { add, button, money, number, section, table } from '../page.js';
import { data, dayName } from './days.js';

/** One word of a command for a POSIX shell, whatever the text holds. @param {string} text */
const shellWord = text => (/^[\w.:+/=@%-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** The page's own folder. The file cannot hold that name, since a report is the same wherever it is written. */
function resultsFolder() {
  if (location.protocol !== 'file:') return 'DIR';
  try {
    return decodeURIComponent(new URL('.', location.href).pathname).replace(/^\/(?=[A-Za-z]:\/)/, '').replace(/(?<=.)\/$/, '');
  } catch {
    return 'DIR';
  }
}

/** @param {Earnings} pair @param {CostlyDay} day */
function command(pair, day) {
  const names = data.totalPairs > 1 ? ['--battery=' + pair.battery, '--strategy=' + pair.strategy] : [];
  return ['lookahead', 'explain', data.needsRecording ? 'RECORDING' : resultsFolder(), '--at', day.worstStart, ...names].map(shellWord).join(' ');
}

/** @param {(day: number) => void} openDay @returns {PairView} */
export function costlyDaysView(openDay) {
  const part = section('The costliest days',
    money('The days that lost most against perfect foresight', data.currency && 'in ' + data.currency)
      + '. Energy that is held over midnight can move profit from one day to the next. Each command explains the interval that lost most'
      + (data.needsRecording ? ', and needs the run’s recording.' : '.'), 'costly');
  const rows = add(part, 'div');
  const remark = add(part, 'p', '', 'remark');
  return pair => {
    const days = pair.course?.costliestDays ?? [];
    remark.textContent = pair.course ? 'No day earned less than perfect foresight.' : 'The page has no room for this one’s days.';
    remark.hidden = days.length > 0;
    rows.hidden = days.length === 0;
    table(rows, 1, ['day', 'profit', 'perfect foresight', 'lost'],
      days.map(day => ['', ...[day.profit, day.perfectProfit, day.perfectProfit - day.profit].map(value => number(value, 2))]));
    rows.querySelectorAll('tbody td:first-child').forEach((cell, i) => {
      button(cell, dayName(days[i].day), () => openDay(days[i].day));
      const below = document.createElement('tr');
      cell.parentElement?.after(below);
      const whole = Object.assign(add(below, 'td', '', 'text'), { colSpan: 4 });
      add(whole, 'code', command(pair, days[i]));
    });
  };
}
