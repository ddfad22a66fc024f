// The types that the page's JSDoc names. The server's records of the same names write the answers.

type Kind = "INTEGER" | "REAL" | "NUMBER" | "DATE" | "TIMESTAMP" | "BOOLEAN" | "TEXT";
type Column = { name: string; kind: Kind };
type Overview = { name: string; rows: number; columns: Column[]; charts: number[]; quickest: number[] };

/** Bounds are text, so that no digit of a typed one is lost. A range has its low end and not its high end. */
type Filter = { low?: string; high?: string; values?: (string | null)[] };
type Stretch = [number, number];
type MapState = { x: number; y: number; view?: [Stretch, Stretch]; pieces?: boolean };

/** All that the URL holds. A column is named by its position. */
type State = {
  charts: number[];
  filters: Record<number, Filter>;
  zooms: Record<number, Stretch>;
  map?: MapState;
  sort?: { column: number; descending: boolean };
};

type Histogram = { start: number; step: number; counts: number[]; outside: number; nulls: number };
type Commonest = { bars: { value: string | null; count: number }[]; more: boolean };
type Side = { start: number; step: number; count: number };
type Density = { x: Side; y: Side; counts: number[] };
type Timing = { sql: string; millis: number };
type Reply = { answers: { answer?: object; error?: string; millis: number }[]; queries: Timing[] };

/** Something on the page that shows the answer to one question. */
interface View {
  element: HTMLElement;
  /** What it must know to show the present state, or null if nothing. */
  question(): object | null;
  show(answer: object, millis: number): void;
  /** Draws what needs no answer, such as its own brush. */
  draw(): void;
  /** Whether it waits for the mouse to rest. */
  isPatient?(): boolean;
}
