// The calculator's classes of site: their shares of the waste, and their recovery and oxidation,
// as in inventory/categories/disposal/{site_classes,recovery}.py.

const siteLabel = (name) => name.replaceAll("_", " ").replace("semi a", "semi-a");

function calculatorSites(spec, run, cells, gaps) {
  const percent = (share) => `${+(100 * share).toPrecision(12)}%`;

  // One column of the form, as a fraction for each class. An empty box is a class with no waste.
  function readShares(kind, title, names, typed, faults) {
    const keys = names.map((name) => `${kind}.${name}`);
    const shares = keys.map((key, i) => {
      const text = typed[key] ?? "0";
      const value = cells.numbers(`${text.replace(/\s*%$/, "")}%`).map((found) => found.value).sort((a, b) => a - b)[0];
      if (value >= 0 && value <= 1) return value;
      faults.push({ keys: [key], fault: `${title} of ${siteLabel(names[i])} sites: ${cells.quote(text)} cannot be used. Give a percentage from 0 to 100.` });
      return NaN;
    });
    const sum = shares.reduce((a, b) => a + b);
    if (Math.abs(sum - 1) > spec.shareTolerance) {
      const fix = sum > 0 && sum <= 0.011 ? "Give percentages: write 60, not 0.6." : "Make them sum to 100%. Use 'uncategorised' for sites that you cannot classify.";
      faults.push({ keys: sum ? keys.filter((key) => typed[key]) : keys, fault: `${title}s of the classes of site: the shares sum to ${percent(sum)}. ${fix}` });
    }
    return shares;
  }

  // The two years between which the shares change.
  function readChange(typed, faults) {
    const years = Object.entries({ earlierYear: "Earlier year", laterYear: "Later year" }).map(([key, title]) => {
      if (/^\d+$/.test(typed[key]) && cells.isYear(typed[key])) return Number(typed[key]);
      faults.push({ keys: [key], fault: `${title} of the shares: ${typed[key] ? `${cells.quote(typed[key])} cannot be used` : "no year is given"}. Give a whole year, such as 2000.` });
      return NaN;
    });
    if (years[1] <= years[0]) faults.push({ keys: ["laterYear"], fault: `Later year of the shares: ${years[1]} is not after ${years[0]}. Give a later year.` });
    return years;
  }

  // The `classes` that receive waste, each with its own `settings` and its `share` in any years.
  // With no classes chosen, all the sites are one class with no name.
  function read({ classes: typed, sharesChange, edition }, readSetting) {
    const faults = [];
    if (!typed) return { faults, classes: [{ turn: 0, settings: [], share: (years) => years.map(() => 1) }] };
    const { sites } = spec.editions[edition];
    const names = Object.keys(sites);
    for (const key of Object.keys(typed)) {
      const name = key.split(".")[1];
      if (name && !sites[name]) faults.push({ keys: [key], fault: `Class of site: IPCC ${edition} has no class '${siteLabel(name)}'. Empty its boxes, or choose another edition.` });
    }
    if (faults.length) return { faults };
    const at = sharesChange ? readChange(typed, faults) : [0];
    const columns = Object.entries(sharesChange ? { earlier: "Earlier share", share: "Later share" } : { share: "Share" })
      .map(([kind, title]) => readShares(kind, title, names, typed, faults));
    const classes = names.map((name, i) => {
      const known = new Map(at.map((year, n) => [year, columns[n][i]]));
      const settings = [["mcf", { value: sites[name].value, source: `Default: ${sites[name].source}` }]];
      const ox = typed[`ox.${name}`] && readSetting(`ox.${siteLabel(name)} sites`, typed[`ox.${name}`]);
      if (ox?.fault) faults.push({ keys: [`ox.${name}`], fault: ox.fault });
      else if (ox) settings.push(["ox", ox]);
      return { ...sites[name], name, settings, share: (years) => years.map((year) => gaps.valueIn(year, known, "linear")) };
    });
    return { faults, classes: classes.filter((_, i) => columns.some((shares) => shares[i] > 0)) };
  }

  // Each class supplies its part of the methane `recovered`, and oxidises part of what is left.
  function emissions(classes, year, recovered, edition) {
    const sum = (columns) => year.map((_, i) => columns.reduce((total, column) => total + column[i], 0));
    const generated = (some) => sum(some.flatMap(({ streams }) => streams.map((stream) => stream.generated)));
    const balance = (some, given) => run.site((key) => {
      const [name, stream] = key.split(".");
      return { year, ...given }[key] ?? sum(some.flatMap(({ streams }) => streams.filter((found) => found.stream === stream).map((found) => found[name])));
    });
    const found = classes.map((site) => {
      const methane = {
        here: generated([site]),
        in_group: generated(classes.filter(({ turn }) => turn === site.turn)),
        earlier_groups: generated(classes.filter(({ turn }) => turn < site.turn)),
      };
      const supplied = run.supply((name) => ({ year, recovered, ...methane })[name]);
      return { ...site, ...balance([site], { ...supplied, ox: site.ox }) };
    });
    const totals = Object.fromEntries([
      ...spec.results.map((name) => [name, sum(found.map((site) => site[name]))]),
      ...classes[0].streams.map(({ stream }, i) => [`ch4_generated.${stream}`, sum(classes.map(({ streams }) => streams[i].generated))]),
    ]);
    const named = found.filter(({ name }) => name);
    const others = named.filter(({ isManaged }) => !isManaged);
    const fromOthers = sum(others.map((site) => site.ch4_recovered));
    const beyond = year.filter((_, i) => fromOthers[i] > spec.rounding * recovered[i]);
    const isUnclassed = named.every(({ name }) => name === "uncategorised");
    const warnings = [
      beyond.length > 0 && !isUnclassed && `In ${gaps.spans(beyond)}, more methane is recovered than managed sites generate. The excess is subtracted from the other sites. Check the shares of the sites.`,
      ...others.filter(({ ox }) => ox.some(Boolean)).map(({ name }) =>
        `OX is above 0 at ${siteLabel(name)} sites. The default for these sites is ${spec.editions[edition].values.ox.value} (${spec.editions[edition].values.ox.source}). Type that value in the box of this class, or record your evidence.`),
    ];
    const byClass = Object.fromEntries(named.map(({ name, ch4_emitted }) => [`ch4_emitted.${name}`, ch4_emitted]));
    return { totals, byClass, warnings, excess: balance(classes, { recovered }).excess };
  }

  return { read, emissions };
}
