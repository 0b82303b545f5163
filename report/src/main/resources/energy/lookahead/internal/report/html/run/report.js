// Puts a run's report together.
import { add, cellTable, fired, main, number, opening, picker, section, table } from '../page.js';
import { showBids } from './bids.js';
import { costlyDaysView } from './costly-days.js';
import { data, onSite, siteInMarkets } from './days.js';
import { heatMapView } from './heat-map.js';
import { daysView, leadingFigures, monthsView, pairName, showAlternatives } from './money.js';
import { operationView } from './operation.js';
import { billsView, energyView, marketsView, siteFigures } from './site.js';

const [best] = data.pairs;
opening(data, best.site ? siteFigures(best.site, best.profit) : leadingFigures(best));
const results = section('Results', (siteInMarkets
  ? 'The battery adds the site’s result less that of the same site trading by itself, and profit is that less wear. Perfect foresight knows every price, load and generation.'
  : onSite
  ? 'The saving is on the bill, and profit is that less wear. Perfect foresight knows every price, load and generation in advance.'
  : 'Profit is revenue at true prices, less wear and imbalance. Perfect foresight knows every price in advance.') + (data.totalPairs > 1 ? ' Each row stands alone.' : ''));
cellTable(results, data.table);
if (data.revenueTable) cellTable(section('Revenue by market', 'Each is net of its fees. Intraday trades are the difference from the day-ahead position.'), data.revenueTable);
if (data.totalPairs > 1) showAlternatives();
if (data.hasTriggers) {
  table(add(section('Why it planned again', 'A solve with several reasons counts under each.'), 'div'), 2, ['', 'reasons'],
    data.pairs.map(pair => [pairName(pair), fired(pair.triggers)]));
}

const bar = add(main, 'div', '', 'chooser');
const choice = picker(bar, 'In detail', data.pairs.map(pairName), () => views.forEach(show => show(chosen())));
if (data.pairs.length < data.totalPairs) add(bar, 'span', `The best ${data.pairs.length} of ${number(data.totalPairs)}.`, 'note');
bar.hidden = data.totalPairs === 1;
const chosen = () => data.pairs[choice.selectedIndex];
/** @param {number} day */
const openDay = day => operation.openDay(day);
const moneyViews = siteInMarkets ? [marketsView(), energyView(chosen), monthsView()] : onSite ? [energyView(chosen), billsView()] : [monthsView()];
const views = [...moneyViews, daysView(openDay), costlyDaysView(openDay), heatMapView(openDay)];
const operation = operationView(chosen);
views.push(operation.show);
views.forEach(show => show(chosen()));

const bidders = data.pairs.filter(pair => pair.course?.curves.length);
if (bidders.length > 0) showBids(bidders);
