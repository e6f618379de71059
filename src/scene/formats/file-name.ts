/** Names that Windows keeps for devices. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A name that is safe on every system: "Dish / feed" and "png" give "dish-feed.png". Letters of any script stay. */
export function fileName(title: string | undefined, extension: string): string {
  const words = (title ?? "")
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ["scatterpad"];
  // Sixty characters of up to four bytes stay under the usual 255 bytes.
  const stem = [...words.join("-")].slice(0, 60).join("").replace(/-$/, "");
  return `${stem}${RESERVED.test(stem) ? "-scene" : ""}.${extension}`;
}
