// The curves that were offered.
import { across, add, chart, COLOURS, figures, line, number, picker, priceTitle, required, section } from '../page.js';
import { clock, data } from './days.js';
import { pairName } from './money.js';

/** The curve, a little past its outermost steps and the price, with that price and the quantity it picked. @param {ClearedCurve} curve @returns {ChartOption} */
function curveOption(curve) {
  const low = Math.min(curve.price, ...curve.prices);
  const high = Math.max(curve.price, ...curve.prices);
  const margin = 0.1 * (high - low || Math.abs(high) || 1);
  const unit = 10 ** Math.floor(Math.log10(margin));
  const [min, max] = [Math.floor((low - margin) / unit), Math.ceil((high + margin) / unit)].map(count => +(count * unit).toPrecision(12));
  const quantities = [...curve.netExportMw, curve.netExportMw[curve.netExportMw.length - 1]];
  return {
    legend: { top: 0, right: 0 },
    tooltip: { trigger: 'item', formatter: point => `${number(point.value[1], 2)} MW at ${number(point.value[0], 2)}` },
    xAxis: across(priceTitle(data.currency, 'MWh'), { min, max, axisLine: { onZero: false }, axisLabel: { hideOverlap: true, showMinLabel: false, showMaxLabel: false } }),
    yAxis: { type: 'value', name: 'MW; exports are positive', nameTextStyle: { align: 'left' }, axisLine: { show: false }, axisTick: { show: false } },
    series: [
      line('offered', [min, ...curve.prices, max].map((price, i) => [price, quantities[i]]), { step: 'end', showSymbol: true, color: COLOURS[0], lineStyle: { width: 2.5 } }),
      {
        name: 'cleared',
        type: 'scatter',
        symbolSize: 14,
        color: COLOURS[3],
        z: 5,
        data: [[curve.price, curve.netExportMw[curve.step]]],
        markLine: { symbol: 'none', silent: true, label: { show: false }, data: [{ xAxis: curve.price }] },
      },
    ],
  };
}

/** @param {Earnings[]} bidders */
export function showBids(bidders) {
  const notes = ['Each curve was fixed at its gate, and the true price picked the quantity. It opens on the largest sale.'];
  if (data.curvesSampled) notes.push('Of neighbouring intervals, only the one that moved the most money is here; bids.csv has them all.');
  const bids = section('Bids', notes.join(' '), 'bids');
  const choice = picker(bids, 'Battery and strategy', bidders.map(pairName), choose);
  const slider = add(add(bids, 'label', 'Interval; the arrow keys move by one', 'wide'), 'input');
  slider.type = 'range';
  slider.addEventListener('input', show);
  const facts = add(bids, 'div');
  const draw = chart(bids, 320);
  const curves = () => required(bidders[choice.selectedIndex].course).curves;
  function choose() {
    const sales = curves().map(curve => curve.price * curve.netExportMw[curve.step]);
    slider.max = String(sales.length - 1);
    slider.valueAsNumber = sales.reduce((best, sale, i) => (sale > sales[best] ? i : best), 0);
    show();
  }
  function show() {
    const curve = curves()[slider.valueAsNumber];
    figures(facts, [['Start', clock.label(curve.start)], [priceTitle(data.currency, 'MWh'), number(curve.price, 2)], ['Cleared, MW', number(curve.netExportMw[curve.step], 2)]]);
    draw(curveOption(curve));
  }
  choose();
}
