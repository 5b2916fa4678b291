// What the shop sells. Options and their numbers go to the rules as facts, so only this file changes with the range.

export interface Option {
  /** A constant, as rules.lp writes it. */
  id: string;
  name: string;
  /** In euros. */
  price: number;
  /** Each becomes a fact: { width: 28 } on the option slick is width(slick, 28). */
  numbers?: { clearance?: number; width?: number; limit?: number };
}

/** A bike has exactly one option of each group. */
export interface Group {
  id: string;
  name: string;
  options: Option[];
}

export const catalogue: Group[] = [
  {
    id: "frame",
    name: "Frame",
    options: [
      { id: "city", name: "City frame", price: 420, numbers: { clearance: 45 } },
      { id: "touring", name: "Touring frame", price: 640, numbers: { clearance: 60 } },
      { id: "race", name: "Carbon race frame", price: 1250, numbers: { clearance: 30 } },
    ],
  },
  {
    id: "tyres",
    name: "Tyres",
    options: [
      { id: "slick", name: "Slick tyres", price: 60, numbers: { width: 28 } },
      { id: "allround", name: "All-round tyres", price: 70, numbers: { width: 40 } },
      { id: "knobbly", name: "Knobbly tyres", price: 95, numbers: { width: 57 } },
    ],
  },
  {
    id: "handlebar",
    name: "Handlebar",
    options: [
      { id: "flat", name: "Flat bar", price: 30 },
      { id: "swept", name: "Swept-back bar", price: 45 },
      { id: "drop", name: "Drop bar", price: 110 },
    ],
  },
  {
    id: "gears",
    name: "Gears",
    options: [
      { id: "single", name: "Single speed", price: 30 },
      { id: "derailleur", name: "Derailleur", price: 190 },
      { id: "hub", name: "Hub gears", price: 280 },
    ],
  },
  {
    id: "drive",
    name: "Drive",
    options: [
      { id: "chain", name: "Chain", price: 25 },
      { id: "belt", name: "Belt", price: 160 },
    ],
  },
  {
    id: "brakes",
    name: "Brakes",
    options: [
      { id: "rim", name: "Rim brakes", price: 50 },
      { id: "disc", name: "Disc brakes", price: 170 },
    ],
  },
  {
    id: "motor",
    name: "Motor",
    options: [
      { id: "unpowered", name: "No motor", price: 0 },
      { id: "rear_motor", name: "Rear-wheel motor", price: 650 },
      { id: "mid_motor", name: "Mid motor", price: 1100 },
    ],
  },
  {
    id: "luggage",
    name: "Luggage",
    options: [
      { id: "bare", name: "No carrier", price: 0 },
      { id: "basket", name: "Basket", price: 40 },
      { id: "rack", name: "Rack and bag", price: 120 },
    ],
  },
  {
    id: "budget",
    name: "Budget",
    options: [
      { id: "any_price", name: "No limit", price: 0 },
      { id: "modest", name: "Up to €1,000", price: 0, numbers: { limit: 1000 } },
      { id: "generous", name: "Up to €1,800", price: 0, numbers: { limit: 1800 } },
    ],
  },
];

export const options = new Map(catalogue.flatMap((group) => group.options.map((option) => [option.id, option])));

export const euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR", maximumFractionDigits: 0 })
  .format;
