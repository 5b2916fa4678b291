// The script of dist/tutorial.html. Its programs are ordinary elements, and its pages run in frames on the same engine.

import { byId, placeIcons } from "../dom.js";
import { defineElement } from "../embed/element.js";
import { themeSwitch } from "../widgets/theme.js";
import { showPageExample } from "./page-example.js";

placeIcons();
defineElement();
for (const element of document.querySelectorAll<HTMLElement>(".page-example")) showPageExample(element);
themeSwitch(byId("theme", HTMLButtonElement));
