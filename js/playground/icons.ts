/** The paths of each icon, on 16 by 16. They are outlines, but for `solid`, which is filled, and `dots`, which is thick. */
export const icons = {
  run: { solid: "M4.5 3v10l8-5z" },
  stop: { solid: "M4 4h8v8H4z" },
  reset: { line: "M3 8a5 5 0 1 0 1.6-3.7L3 5.8M3 2.8v3h3" },
  new: { line: "M8 3v10M3 8h10" },
  open: { line: "M2 3.5h4l1.5 2H14v7H2z" },
  download: { line: "M8 2.5V10M5 7l3 3 3-3M3 13.5h10" },
  share: { line: "m6 10 4-4M7 4l1-1a3.5 3.5 0 0 1 5 5l-1 1M9 12l-1 1a3.5 3.5 0 0 1-5-5l1-1" },
  delete: { line: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9" },
  theme: { line: "M8 2.5a5.5 5.5 0 0 0 0 11", solid: "M8 2.5a5.5 5.5 0 0 1 0 11z" },
  close: { line: "m4 4 8 8m0-8-8 8" },
  left: { line: "M10 4 6 8l4 4" },
  right: { line: "m6 4 4 4-4 4" },
  tree: { line: "M4 12 8 4l4 8", dots: "M4 12h0M8 4h0M12 12h0" },
  rename: { line: "m3 13 .6-3L11 2.6 13.4 5 6 12.4zM9.5 4l2.5 2.5" },
  copy: { line: "M5.5 5.5h8v8h-8zM2.5 10.5v-8h8" },
  help: { line: "M8 2a6 6 0 0 0 0 12A6 6 0 0 0 8 2M6.3 6.5A1.7 1.7 0 1 1 8 8.2v.6M8 11h0" },
  ok: { line: "m3.5 8.5 3 3 6-7" },
  info: { line: "M8 2a6 6 0 0 0 0 12A6 6 0 0 0 8 2M8 7.5V11M8 5h0" },
  warning: { line: "M8 2 1.5 13.5h13zM8 6.5V9m0 2.3h0" },
  error: { line: "M8 2a6 6 0 0 0 0 12A6 6 0 0 0 8 2M6 6l4 4m0-4-4 4" },
};

export type Icon = keyof typeof icons;
