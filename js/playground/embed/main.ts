// dist/embed.js: the element <herbrand-program>, for any page. It is the playground's editor, runs and views,
// in a shadow root and in a smaller layout. All elements of a page share the engine of run/pools.ts.

import { defineElement } from "./element.js";

defineElement();
