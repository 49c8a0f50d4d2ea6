export interface ReasonsOptions extends PlanOptions {
  /** The numbers of the items to give reasons for. */
  items: ArrayLike<number>;
}

export type SheetFormat = "csv" | "xlsx";

export interface WritePlanOptions extends PlanOptions {
  format: SheetFormat;
  /** The user's own rows, as `read` keeps them. */
  source?: SourceRows;
  /** Of the headings and the reasons. The default is `"en"`. */
  language?: "en" | "ru";
}

export interface Sheet {
  name: string;
  /** The first is the header. */
  rows: (string | number)[][];
}
