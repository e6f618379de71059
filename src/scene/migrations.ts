import { InputError } from "./errors.ts";
import { numberWhere, requiredKey } from "./fields.ts";

type Document = Record<string, unknown>;

/** Entry i takes a document of version i + 1 to version i + 2. Add to the end, and keep a file of each version as a fixture. */
const MIGRATIONS: ((document: Document) => Document)[] = [];

const NEWEST = MIGRATIONS.length + 1;

const readVersion = numberWhere(
  String(NEWEST),
  (version) => version > NEWEST || (Number.isInteger(version) && version >= 1),
);

/** Brings a document of any earlier version up to the newest. */
export function migrate(document: Document): Document {
  const version = readVersion(requiredKey(document, "version", ""), "version");
  if (version > NEWEST) {
    throw new InputError(
      `version: this scene is version ${version}, from a newer Scatterpad; this one reads up to version ${NEWEST}. Update Scatterpad to open it.`,
    );
  }
  return MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), document);
}
