// The data that Java gives the pages. DataTypesTest writes this file from the records, whose Javadoc has the meanings.
// Times are epoch milliseconds, and durations are hours.

interface AssumptionsLine {
  subject: string;
  text: string;
}

interface AuctionCleared {
  market: string;
  published: number;
  start: number;
  prices: number[];
}

interface Axis {
  key: string;
  values: string[];
}

interface ClearedCurve {
  start: number;
  prices: number[];
  netExportMw: number[];
  price: number;
  step: number;
}

interface ComparisonReportData {
  scope: string;
  answer: string;
  assumptions: AssumptionsLine[];
  remarks: Notice[];
  currency: string;
  objective: string;
  measures: string[];
  axes: Axis[];
  pairs: string[];
  totalPairs: number;
  points: ComparisonReportPoint[];
  table: TextTableCells;
}

interface ComparisonReportPoint {
  combination: number;
  pair: number;
  measures: (number | null)[];
  lead: (number | null)[];
  verdict: string;
}

interface CostlyDay {
  day: number;
  profit: number;
  perfectProfit: number;
  worstStart: string;
}

interface Course {
  initialMwh: number;
  deliveredMw: number[];
  committedMw: number[];
  socMwh: number[];
  profit: number[];
  choices: PlanningChoice[];
  dayAheadMw: number[];
  reserveMw: number[][];
  curves: ClearedCurve[];
  gridMw: number[];
  costliestDays: CostlyDay[];
}

interface DailyProfit {
  profits: number[];
  worst: number;
  drawdown: number;
  drawdownFrom: number;
  drawdownTo: number;
  bestTenShare: number | null;
}

interface Earnings {
  battery: string;
  strategy: string;
  profit: number;
  perfectProfit: number;
  perMwYear: number | null;
  perfectPerMwYear: number | null;
  proven: boolean;
  cycles: number;
  solves: number;
  triggers: Record<string, number>;
  months: EarningsMonth[];
  days: DailyProfit;
  course: Course | null;
  site: SiteAccountBoth | null;
}

interface EarningsMonth {
  name: string;
  whole: boolean;
  parts: Record<string, number>;
  profit: number;
  site: SiteAccountBoth | null;
}

interface Forecast {
  issued: number;
  start: number;
  prices: number[];
  series: string;
}

interface InputTrackInput {
  name: string;
  ageSeconds: number | null;
  leftOut: number;
  silent: boolean;
}

interface InputTrackView {
  inputs: InputTrackInput[];
  waitingRows: number;
  waiting: InputTrackWaitingRow[];
}

interface InputTrackWaitingRow {
  start: number;
  standIns: string[];
}

interface InvestmentReportData {
  scope: string;
  answer: string;
  assumptions: AssumptionsLine[];
  remarks: Notice[];
  currency: string;
  price: UnitsPrice;
  forAHousehold: boolean;
  pairs: InvestmentReportPairView[];
  table: TextTableCells;
}

interface InvestmentReportPairView {
  name: string;
  npv: number;
  figures: string[][];
  years: LifeYear[];
  wear: WearCost;
  endHealth: number | null;
  yearTable: TextTableCells;
  estimatedWear: WearCurvePoint[];
  runWear: WearCurvePoint[];
  sensitivities: Sensitivities;
}

interface LifeUse {
  prices: string;
  cycles: number;
  exportMwh: number;
  chargingCost: number;
  wearCostPerMwh: number;
  worthOfACycle: number;
  overWarranty: boolean;
  idleHours: number;
}

interface LifeYear {
  number: number;
  share: number;
  health: number;
  renewedHealth: number;
  use: LifeUse;
  revenue: number;
  opex: number;
  capex: number;
}

interface LiveRunPrices {
  start: number;
  prices: number[];
}

interface LiveRunView {
  status: string;
  run: string;
  title: string;
  currency: string;
  clock: MarketClock;
  intervalMillis: number;
  now: number;
  published: number;
  total: number;
  lag: RunProgressLag;
  pairs: string[];
  forecast: Forecast | null;
  track: PairTrackView;
  profit: number;
  strategies: PairTotalsRow[];
  failure: string;
  reserves: string[];
  dayAhead: AuctionCleared[];
  units: Units;
  pair: number;
  totals: PairTotalsRow;
  standstill: string;
  retail: boolean;
  site: boolean;
  importForecast: LiveRunPrices | null;
  live: InputTrackView | null;
}

interface MarketClock {
  zone: string;
  offsets: MarketClockOffset[];
}

interface MarketClockOffset {
  from: number;
  millis: number;
}

interface Notice {
  key: string;
  severity: string;
  text: string;
}

interface PairTotalsRow {
  name: string;
  profit: number;
  solves: number;
  triggers: Record<string, number>;
  revenue: Record<string, number>;
  parts: Record<string, number>;
  bill: number;
  billWithoutBattery: number;
}

interface PairTrackCurrentPlan {
  start: number;
  netExportMw: number[];
  retained: number;
  horizon: string;
  correction: string;
  solver: string;
}

interface PairTrackFiring {
  start: number;
  reasons: string[];
}

interface PairTrackLevel {
  time: number;
  socMwh: number;
}

interface PairTrackPrice {
  start: number;
  price: number;
  buy: number;
  sell: number;
}

interface PairTrackSiteStep {
  start: number;
  loadMw: number;
  generationMw: number;
  gridMw: number;
}

interface PairTrackStep {
  start: number;
  committedMw: number;
  deliveredMw: number;
  socMwh: number;
}

interface PairTrackView {
  capacityMwh: number;
  steps: PairTrackStep[];
  prices: PairTrackPrice[];
  firings: PairTrackFiring[];
  plan: PairTrackCurrentPlan | null;
  choices: PlanningChoice[];
  positionsStart: number;
  positions: Record<string, number[]>;
  site: PairTrackSiteStep[];
  measured: PairTrackLevel[];
}

interface PlanningChoice {
  start: number;
  horizon: number;
  correction: string;
}

interface RunProgressLag {
  publisherSeconds: number;
  controller: number;
  settlement: number;
}

interface RunReportData {
  scope: string;
  answer: string;
  assumptions: AssumptionsLine[];
  remarks: Notice[];
  currency: string;
  clock: MarketClock;
  start: number;
  days: number;
  stepMillis: number;
  profitStepMillis: number;
  intervalsPerStep: number;
  totalPairs: number;
  hasTriggers: boolean;
  table: TextTableCells;
  revenueTable: TextTableCells | null;
  reserves: string[];
  dayAheadPrices: number[];
  prices: number[];
  forecasts: RunReportOutlook[];
  pairs: Earnings[];
  perfectForesight: Record<string, number[]>;
  curvesSampled: boolean;
  units: Units;
  buyPrices: number[];
  sellPrices: number[];
  load: number[];
  generation: number[];
  needsRecording: boolean;
}

interface RunReportOutlook {
  start: number;
  stepMillis: number;
  prices: number[];
}

interface Sensitivities {
  swings: SensitivitiesSwing[];
  priceYears: SensitivitiesOnePriceYear[];
}

interface SensitivitiesOnePriceYear {
  name: string;
  firstRevenue: number;
  npv: number;
}

interface SensitivitiesSwing {
  subject: string;
  lower: string;
  npvAtLower: number;
  higher: string;
  npvAtHigher: number;
}

interface SiteAccount {
  bill: number;
  peakCharge: number;
  peak: number;
  selfConsumption: number | null;
  selfSufficiency: number | null;
  flows: SiteAccountFlow[];
  curtailed: number;
  markets: Record<string, number>;
}

interface SiteAccountBoth {
  with: SiteAccount;
  without: SiteAccount;
}

interface SiteAccountFlow {
  source: string;
  target: string;
  value: number;
}

interface SweepCellShortfall {
  profit: number;
  forecastCost: number;
  horizonCost: number;
  perfectForesight: number;
  proven: boolean;
}

interface SweepReportCell {
  advised: number;
  setBy: string;
  why: string;
  predicted: number | null;
  predictedProfit: number;
  optimal: number;
  effective: number;
  effectiveIsLowerBound: boolean;
  business: number;
  published: number | null;
  shortfall: SweepCellShortfall;
  low: number[];
  mean: number[];
  high: number[];
  informed: number[];
  error: (number | null)[];
  rightCalls: (number | null)[];
}

interface SweepReportData {
  scope: string;
  answer: string;
  assumptions: AssumptionsLine[];
  remarks: Notice[];
  currency: string;
  price: UnitsPrice;
  horizons: number[];
  factors: number[];
  dataSets: string[];
  batteries: string[];
  cells: SweepReportCell[];
  headlineFactor: number;
  table: TextTableCells | null;
  measures: TextTableCells | null;
  agreement: TextTableCells | null;
}

interface TextTableCells {
  textColumns: number;
  rows: string[][];
}

interface Units {
  power: string;
  energy: string;
  factor: number;
  price: UnitsPrice;
}

interface UnitsPrice {
  energy: string;
  factor: number;
}

interface WearCost {
  firstPerMwh: number;
  risePerYear: number;
}

interface WearCurvePoint {
  wear: WearCost;
  npv: number;
  lengthYears: number;
}
