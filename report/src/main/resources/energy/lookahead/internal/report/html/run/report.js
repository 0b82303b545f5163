// Puts a run's report together.

const clock = marketClock(data.clock);
const end = data.start + data.prices.length * data.stepMillis;
const firstMidnight = Math.floor(clock.wall(data.start) / DAY) * DAY;
const dayName = day => dateName(firstMidnight + day * DAY);
const pairName = pair => [pair.battery, pair.strategy].filter((name, i) => data.pairs.length === 1 || data.pairs.some(other => [other.battery, other.strategy][i] !== name)).join(' / ');

/** An axis of days, or of columns of several. Over many, it names the starts of months. */
function dayAxis(names, daysEach) {
  const byMonth = daysEach === 1 && names.length > 75 && names.length < 750;
  const months = Math.ceil(names.length / (NARROW ? 125 : 400));
  const startsMonth = (i, name) => name.startsWith('1 ') && new Date(firstMidnight + i * DAY).getUTCMonth() % months === 0;
  return {
    type: 'category',
    data: names,
    axisLine: { onZero: false },
    axisLabel: { hideOverlap: true, interval: byMonth ? startsMonth : 'auto', formatter: name => (names.length * daysEach > 75 ? name.replace(/^\d+ /, '') : name.replace(/ \d+$/, '')) },
  };
}

opening((onSite ? siteFigures : leadingFigures)(data.pairs[0]));
const results = section('Results', (onSite
  ? 'The saving is on the bill, and profit is that less wear. Perfect foresight knows every price, load and generation in advance.'
  : 'Profit is revenue at true prices, less wear and imbalance. Perfect foresight knows every price in advance.') + (data.totalPairs > 1 ? ' Each row stands alone.' : ''));
cellTable(results, data.table);
if (data.revenueTable) cellTable(section('Revenue by market', 'Each is net of its fees. Intraday trades are the difference from the day-ahead position.'), data.revenueTable);
if (data.totalPairs > 1) showAlternatives();
if (data.hasTriggers) {
  table(add(section('Why it planned again', 'A solve with several reasons counts under each.'), 'div'), 2, ['', 'reasons'], data.pairs.map(pair => [pairName(pair), fired(pair.triggers)]));
}

const bar = add(main, 'div', '', 'chooser');
const choice = picker(bar, 'In detail', data.pairs.map(pairName), () => views.forEach(show => show(chosen())));
if (data.pairs.length < data.totalPairs) add(bar, 'span', `The best ${data.pairs.length} of ${number(data.totalPairs)}.`, 'note');
bar.hidden = data.totalPairs === 1;
const chosen = () => data.pairs[choice.selectedIndex];
const views = [...(onSite ? [energyView(), billsView()] : [monthsView()]), daysView(), heatMapView(), operationView()];
views.forEach(show => show(chosen()));

const bidders = data.pairs.filter(pair => pair.course?.curves.length > 0);
if (bidders.length > 0) showBids(bidders);
