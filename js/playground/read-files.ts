import { messageOf } from "../src/error.js";
import type { ProgramFile } from "./draft.js";
import { namesOf, unusedName } from "./files.js";
import { notify } from "./widgets/notices.js";

const MAX_FILE_BYTES = 100_000_000;

/** Reads the user's files. One that cannot be read is reported, and left out. */
export async function readFiles(chosen: File[]): Promise<ProgramFile[]> {
  const files: ProgramFile[] = [];
  const remarks: string[] = [];
  for (const file of chosen) {
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error("it is over 100 MB");
      const { text, encoding } = decodeText(new Uint8Array(await file.arrayBuffer()));
      const name = unusedName(file.name, namesOf(files));
      files.push({ name, text, enabled: true });
      if (encoding !== "UTF-8") remarks.push(`${file.name} was read as ${encoding}.`);
    } catch (error) {
      notify("error", `${file.name} was not opened: ${messageOf(error)}.`);
    }
  }
  if (remarks.length > 0) notify("info", remarks.join(" "));
  return files;
}

/** Decodes a text file as people save them. It throws if the bytes are no text. */
function decodeText(bytes: Uint8Array): { text: string; encoding: string } {
  const encoding = unicodeEncoding(bytes);
  let decoded: { text: string; encoding: string };
  try {
    decoded = { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding };
  } catch {
    const markedAsUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    if (encoding !== "UTF-8" || markedAsUtf8) throw new Error(`it is not valid ${encoding}`);
    decoded = { text: new TextDecoder("Windows-1252").decode(bytes), encoding: "Windows-1252" };
  }
  if (decoded.text.includes("\0")) throw new Error("it is not text in UTF-8, UTF-16 or Windows-1252");
  return decoded;
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
function unicodeEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || first === 0) return "UTF-16BE";
  return "UTF-8";
}
