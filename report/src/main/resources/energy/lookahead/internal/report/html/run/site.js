// A site: its bills, its peaks, and where its energy went.
import { add, bars, chart, checkbox, COLOURS, GREY, INK, money, NARROW, number, quantity, required, section, table } from '../page.js';
import { data, siteInMarkets } from './days.js';
import { inCurrency, monthLabel, monthOption, partialMonths, scaledFrom } from './money.js';

/** @type {Record<string, string>} */
const ENERGY_COLOURS = {
  generation: COLOURS[1],
  imported: INK,
  'first charge': GREY,
  battery: COLOURS[2],
  load: COLOURS[0],
  exported: COLOURS[5],
  curtailed: COLOURS[3],
  'lost or left': GREY,
};
/** @param {MaybeNumber} share */
const percent = share => (share == null ? '–' : number(100 * share) + '%');

/** @param {SiteAccountBoth} site @param {number} profit */
export function siteFigures(site, profit) {
  const saving = site.without.bill - site.with.bill;
  if (siteInMarkets) {
    /** @param {number} amount */
    const energy = amount => `${quantity(amount)} ${data.units.energy}`;
    return [
      ['Added a year', inCurrency((saving * 365) / data.days), scaledFrom() || 'to the site’s result'],
      ['Profit in the period', inCurrency(profit), Math.abs(saving - profit) < 0.005 ? 'with no cost of wear' : 'what was added, less wear'],
      ['Curtailed', energy(site.with.curtailed), energy(site.without.curtailed) + ' with no battery'],
      ['Saved from curtailment', energy(site.without.curtailed - site.with.curtailed)],
    ];
  }
  return [
    ['Saving a year', inCurrency((saving * 365) / data.days), scaledFrom() || 'on the bill'],
    ['Profit in the period', inCurrency(profit), Math.abs(saving - profit) < 0.005 ? 'with no cost of wear' : 'the saving, less wear'],
    ...(site.with.selfConsumption == null ? [] : [
      ['Self-consumption', percent(site.with.selfConsumption), percent(site.without.selfConsumption) + ' with no battery'],
      ['Self-sufficiency', percent(site.with.selfSufficiency), percent(site.without.selfSufficiency) + ' with no battery'],
    ]),
    ['Highest import', `${quantity(site.with.peak)} ${data.units.power}`, `${quantity(site.without.peak)} ${data.units.power} with no battery`],
  ];
}

/** @returns {PairView} */
export function marketsView() {
  const part = section('The site with and without the battery', money('Each market is net of its fees, and costs are negative', data.currency && 'in ' + data.currency) + '.',
    'site-markets');
  const draw = chart(part, 300);
  return ({ site }) => {
    const { with: own, without } = required(site);
    const names = Object.keys(own.markets);
    /** @param {SiteAccount} account */
    const parts = account => [...names.map(name => account.markets[name]), -account.bill];
    const series = [{ name: 'with the battery', color: COLOURS[0], data: parts(own) }, { name: 'with no battery', color: GREY, data: parts(without) }];
    draw(bars([...names, 'result'], series));
  };
}

/** @param {() => Earnings} chosen */
export function energyView(chosen) {
  const part = section('Where the energy went',
    `In ${data.units.energy}. Generation serves the load first and then the battery, and the battery serves the load before it exports.`, 'energy');
  const bare = checkbox(add(part, 'div', '', 'controls'), 'Show it with no battery', () => show(chosen()));
  const draw = chart(part, 340);
  /** @param {Earnings} pair */
  function show({ site }) {
    const { flows } = required(site)[bare.checked ? 'without' : 'with'];
    const names = Object.keys(ENERGY_COLOURS).filter(name => flows.some(flow => flow.source === name || flow.target === name));
    /** @param {'source' | 'target'} side @param {string} name */
    const sum = (side, name) => flows.reduce((total, flow) => total + (flow[side] === name ? flow.value : 0), 0);
    /** @param {string} name */
    const through = name => Math.max(sum('source', name), sum('target', name));
    draw({
      tooltip: { trigger: 'item', valueFormatter: value => `${quantity(value)} ${data.units.energy}` },
      series: flows.length === 0
        ? []
        : [{
          name: 'energy',
          type: 'sankey',
          left: 4,
          right: NARROW ? 80 : 110,
          top: 16,
          bottom: 16,
          nodeGap: 32,
          draggable: false,
          label: { color: INK, lineHeight: 15, formatter: node => `${node.name}\n${quantity(through(node.name))} ` },
          lineStyle: { color: 'source', opacity: 0.25 },
          data: names.map(name => ({ name, value: through(name), itemStyle: { color: ENERGY_COLOURS[name] } })),
          links: flows,
        }],
    });
  }
  return show;
}

/** @returns {PairView} */
export function billsView() {
  const part = section('Bill and peak by month', money('A bill is imports less exports, with any peak charge', data.currency && 'in ' + data.currency) + '.' + partialMonths(),
    'bills');
  const draw = chart(part, 280);
  const rows = add(part, 'div');
  const { power } = data.units;
  return ({ months }) => {
    const sites = months.map(month => required(month.site));
    const charged = sites.some(site => site.without.peakCharge > 0);
    draw(monthOption(months, [
      { name: 'with no battery', type: 'bar', barMaxWidth: 50, barGap: 0, color: GREY, data: sites.map(site => site.without.bill) },
      { name: 'with the battery', type: 'bar', barMaxWidth: 50, color: COLOURS[0], data: sites.map(site => site.with.bill) },
    ]));
    table(rows, 1, ['month', 'bill', 'bill with no battery', 'profit', `peak ${power}`, 'peak with no battery', ...(charged ? ['peak charge'] : [])], months.map((month, i) => {
      const { with: own, without } = sites[i];
      return [monthLabel(month), ...[own.bill, without.bill, month.profit, own.peak, without.peak, ...(charged ? [own.peakCharge] : [])].map(value => number(value, 2))];
    }));
  };
}
