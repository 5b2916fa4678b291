import { html } from "./dom.js";

export function download(name: string, parts: BlobPart[]): void {
  // With a text type, browsers add ".txt" to an extension that they do not know.
  const url = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function stem(fileName: string): string {
  return fileName.replace(/\.[^.]*$/, "");
}

/** The name itself if it is free, and otherwise one such as "rules-2.lp". */
export function unusedName(name: string, taken: string[]): string {
  let candidate = name;
  for (let n = 2; taken.includes(candidate); n++) candidate = name.replace(/(\.[^.]*)?$/, `-${n}$1`);
  return candidate;
}

export function namesOf(named: readonly { name: string }[]): string[] {
  return named.map(({ name }) => name);
}
