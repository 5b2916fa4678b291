// dist/herbrand.web.js: the package as a global.
import * as herbrand from "./src/index.js";

Object.assign(globalThis, { herbrand });
