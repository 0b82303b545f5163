// The types that the pages' scripts name in their JSDoc. The data that comes from Java is in data.ts.

/** What `condition && value` gives if the condition does not hold. */
type Absent = false | 0 | '' | null | undefined;

interface Array<T> {
  filter(present: BooleanConstructor): Exclude<T, Absent>[];
}

/** A number, or none where a value is unknown or does not apply. */
type MaybeNumber = number | null | undefined;

/** What every report opens with. */
type Opening = Pick<RunReportData, 'scope' | 'answer' | 'assumptions' | 'remarks'>;

/** A label, a value and perhaps a remark. */
type Figure = (string | undefined)[];

/** A row of a tooltip. */
type Reading = { color?: string; name: string; text: string };

/** What a run's report calls to draw the pair that the reader chose. */
type PairView = (pair: Earnings) => void;

/** The dashboard's server sends only a status, and perhaps a failure, until the run has started. */
type LiveState = LiveRunView | (Partial<LiveRunView> & { status: string; pair?: undefined });

/** Settings that go to ECharts unchecked. */
type Settings = Record<string, unknown>;

/** A place on the horizontal axis and its value. A null value breaks a line. */
type Point = [number, number | string | null];

/** What ECharts hands to a formatter. The `value` is the item's own, which for a bar is a single number. */
interface Datum<Value = number[]> {
  name: string;
  seriesName: string;
  dataIndex: number;
  color: string;
  value: Value;
  axisDim: 'x' | 'y';
  axisValue: string | number;
}

interface Series extends Settings {
  name: string;
  data: unknown[];
  color?: string;
  label?: Settings & { formatter?(datum: Datum<never> | Datum): string };
  symbolSize?: number | ((value: number[]) => number);
  renderItem?(item: { dataIndexInside: number }, api: { coord(point: Point): number[] }): object | false;
}

/** The parts of an ECharts option that the pages use. */
interface ChartOption {
  series: Series[];
  xAxis?: Settings | Settings[];
  yAxis?: Settings | Settings[];
  grid?: Settings | Settings[];
  title?: Settings[];
  legend?: Settings;
  axisPointer?: Settings;
  visualMap?: Settings;
  dataZoom?: Settings[];
  tooltip?: Settings & { formatter?(datum: Datum): string; valueFormatter?(value: number): string };
}

/** Draws an option in place of the last one, at a new height if it is given one. */
type Draw = (option: ChartOption, height?: number) => void;

/** A series over time. `at` gives the value that the tooltip shows for a time. */
interface Values {
  data: Point[];
  step?: string;
  at?(time: number): number | string | null | undefined;
}

interface Trace extends Values, Settings {
  name: string;
  color?: string;
}

/** One of the charts that are stacked over a time axis. */
interface Panel {
  title: string;
  height: number;
  series: Trace[];
  axis?: Settings;
  /** Whether the legend names a series that is the panel's only one. */
  named?: boolean;
  /** The tooltip writes values with this unit and so many digits. */
  unit?: string;
  digits?: number;
  /** The time between two values, if that is longer than in the other panels. */
  stepMillis?: number;
}

/** Converts between times, which are epoch milliseconds, and the market's wall clock. */
interface Clock {
  zone: string;
  wall(time: number): number;
  toAxis(time: number): number;
  fromAxis(place: number): number;
  label(time: number): string;
}

/** The times from one to another, in epoch milliseconds. */
interface Span {
  from: number;
  to: number;
}

/** The panels that are on the screen. The tooltip's heading ends with the `remark`. */
interface DrawnStack extends Span {
  clock: Clock;
  panels: Panel[];
  stepMillis: number;
  remark?: string;
}

/** The limits of a price axis, the extreme prices, and how many prices lie beyond the limits. */
interface PriceRange {
  min: number;
  max: number;
  lowest: number;
  highest: number;
  beyond: number;
}

/** A point of a comparison, with the place of its value on each axis. */
type PlacedPoint = ComparisonReportPoint & { places: number[] };
