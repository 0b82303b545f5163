// Puts a run's report together.

const pairName = pair => [pair.battery, pair.strategy].filter((name, i) => data.pairs.length === 1 || data.pairs.some(other => [other.battery, other.strategy][i] !== name)).join(' / ');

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
const openDay = day => operation.openDay(day);
const views = [...(onSite ? [energyView(), billsView()] : [monthsView()]), daysView(openDay), heatMapView(openDay)];
const operation = operationView();
views.push(operation.show);
views.forEach(show => show(chosen()));

const bidders = data.pairs.filter(pair => pair.course?.curves.length > 0);
if (bidders.length > 0) showBids(bidders);
