export const module = (name, body) =>
  `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name};\n${body}\n}`;

export const shop = module(
  'shop',
  `feature discounts;
  feature gifts;
  container shop {
    list item {
      key name;
      leaf name { type string; }
      leaf price { type uint8; mandatory true; }
      leaf discount { if-feature discounts; type uint8; }
      leaf wrapping { if-feature gifts; type string; }
    }
    anydata notes;
    container label { leaf format { type string; } leaf text { type string; } }
  }`,
);

export const stock = (...item) => ({ 'shop:shop': { item } });
