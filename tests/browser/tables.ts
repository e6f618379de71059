import { csvParse } from "d3-dsv";

/** A downloaded CSV file, as numbers by column name. */
export function csvRows(file: Buffer): Record<string, number>[] {
  return csvParse(String(file), (row) =>
    Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, Number.parseFloat(cell)])),
  );
}
