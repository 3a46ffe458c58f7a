// Runs every rule of axe-core. Measuring contrast is most of its time, so that is done for two elements of each look.
// An element's look is its own and each ancestor's tag, classes, colours and type, as the browser computed them.
async () => {
  const [looks, names, measured] = [new Map(), new Map(), new Map()];

  function lookOf(element) {
    if (element && !looks.has(element)) {
      const { color, backgroundColor, backgroundImage, opacity, fontSize, fontWeight } = getComputedStyle(element);
      const own = [element.tagName, element.classList, color, backgroundColor, backgroundImage, opacity];
      const look = [lookOf(element.parentElement), ...own, fontSize, fontWeight].join("|");
      if (!names.has(look)) names.set(look, names.size);
      looks.set(element, names.get(look));
    }
    return looks.get(element);
  }

  const rule = axe._audit.rules.find(({ id }) => id === "color-contrast");
  const { matches } = rule;
  rule.matches = (element, ...rest) => {
    // In a drawing, what lies behind a label is not its ancestor.
    const look = element.closest("svg") ? element : lookOf(element);
    const count = measured.get(look) ?? 0;
    if (count === 2 || !matches.call(rule, element, ...rest)) return false;
    measured.set(look, count + 1);
    return true;
  };
  try {
    // `resultTypes` only spares describing each element that passes.
    return (await axe.run({ resultTypes: ["violations"] })).violations;
  } finally {
    rule.matches = matches;
  }
}
