/**
 * Formulas as sums of terms with number factors. Moving a formula curve rewrites its formulas; reading them back as
 * such sums keeps them from growing with every move.
 */

/** From each term's text to its factor. The constant's text is empty. */
type Terms = Map<string, number>;

const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[-+]?\d+)?`;
const CONSTANT = new RegExp(`^${NUMBER}$`);
const SCALED = new RegExp(String.raw`^(${NUMBER})\*\((.*)\)$`);

/** How deep in brackets the text is after each character. */
function depths(text: string): number[] {
  let depth = 0;
  return text.split("").map((character) => {
    if (character === "(") depth++;
    if (character === ")") depth--;
    return depth;
  });
}

function splitSum(formula: string): string[] {
  const depth = depths(formula);
  // A plus with an operand before it and spaces around it is neither a sign nor part of an exponent.
  const cuts = [...formula.matchAll(/(?<=[\w.)]) \+ /g)].map((match) => match.index).filter((at) => depth[at] === 0);
  return [-3, ...cuts].map((cut, i) => formula.slice(cut + 3, cuts[i]).trim());
}

function addTerms(terms: Terms, formula: string, factor: number): void {
  const add = (text: string, amount: number) => terms.set(text, (terms.get(text) ?? 0) + amount);
  for (const term of splitSum(formula)) {
    const scaled = SCALED.exec(term);
    if (CONSTANT.test(term)) add("", factor * Number(term));
    else if (scaled && depths(scaled[2]).every((depth) => depth >= 0)) add(scaled[2], factor * Number(scaled[1]));
    else add(term, factor);
  }
}

/** The formula for `constant` + Σ factor · formula. */
export function sumOfFormulas(constant: number, parts: [factor: number, formula: string][]): string {
  const terms: Terms = new Map([["", constant]]);
  for (const [factor, formula] of parts) addTerms(terms, formula, factor);
  const written = [...terms]
    .filter(([, factor]) => factor !== 0)
    .map(([text, factor]) => (text === "" ? String(factor) : factor === 1 ? text : `${factor}*(${text})`));
  return written.join(" + ") || "0";
}
