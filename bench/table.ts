/** Prints Markdown, so that a table can go into the docs as it is. The first row is the header. */
export function printTable(title: string, [header, ...rows]: (string | number)[][]): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

export const rounded = (value: number): string => String(Number(value.toPrecision(value < 1 ? 2 : 3)));
