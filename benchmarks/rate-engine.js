// Times @bellawatt/electric-rate-engine on the benchmark's year, and sets the JMH results against it.
// Its validation is off. For hourly prices it gets the lighter job: the energy line alone, with its profile built once.
const fs = require("node:fs");
const { LoadProfile, RateCalculator } = require("@bellawatt/electric-rate-engine");
const PriceProfile = require("@bellawatt/electric-rate-engine/lib/rateEngine/PriceProfile").default;

const [data, jmh] = process.argv.slice(2).map((file) => JSON.parse(fs.readFileSync(file, "utf8")));
const record = require("./time-of-use.json");
const { year } = data;
const kwh = data.wattHours.map((wattHours) => wattHours / 1e3);
RateCalculator.shouldValidate = false;

const priceProfile = new PriceProfile(data.centsPerMwh.map((cents) => cents / 1e5), { year });
const hourly = [{ name: "Energy", rateElementType: "HourlyEnergy", priceProfile, rateComponents: [] }];

// The record has the same hours in every month, so January's stand for all.
function components(kind, more) {
  const days = { weekday: [1, 2, 3, 4, 5], weekend: [0, 6] };
  return record[`${kind}ratestructure`].flatMap(([{ rate }], period) =>
    Object.entries(days)
      .map(([day, daysOfWeek]) => ({
        name: `${period} ${day}`,
        charge: rate,
        daysOfWeek,
        hourStarts: [...Array(24).keys()].filter((hour) => record[`${kind}${day}schedule`][0][hour] === period),
        ...more,
      }))
      .filter((component) => component.charge && component.hourStarts.length),
  );
}
const monthly = { demandPeriod: "monthly" };
const flat = { name: "Flat", charge: record.flatdemandstructure[0][0].rate, ...monthly };
const timed = [
  { name: "Energy", rateElementType: "EnergyTimeOfUse", rateComponents: components("energy") },
  { name: "Demand", rateElementType: "Demand", rateComponents: [flat, ...components("demand", monthly)] },
  { name: "Fixed", rateElementType: "FixedPerMonth", rateComponents: [{ name: "Fixed", charge: record.fixedchargefirstmeter }] },
];

function billYear(rateElements) {
  return new RateCalculator({ name: "Rate", rateElements, loadProfile: new LoadProfile(kwh, { year }) })
    .rateElements()
    .flatMap((element) => element.costs())
    .reduce((sum, month) => sum + month);
}

function perSecond(rateElements, seconds) {
  const start = performance.now();
  let years = 0;
  while (performance.now() - start < seconds * 1000) {
    billYear(rateElements);
    years++;
  }
  return (years * 1000) / (performance.now() - start);
}

const score = (name) => jmh.find((result) => result.benchmark.endsWith(name)).primaryMetric.score;

// Tariffdesk rounds each of the time-of-use tariff's 72 lines to the cent.
for (const [name, rateElements, dollars, within] of [
  ["hourlyYear", hourly, data.exactDollars, 0.01],
  ["timeOfUseYear", timed, data.timedDollars, 0.36],
]) {
  if (Math.abs(billYear(rateElements) - dollars) > within) {
    throw new Error(`${name}: the engines disagree, with ${billYear(rateElements)} against ${dollars}`);
  }
  perSecond(rateElements, 4);
  const theirs = perSecond(rateElements, 10);
  const ofLoop = (100 * score(name)) / score("bareLoop");
  console.log(`${name}: electric-rate-engine makes ${theirs.toFixed(1)} account-years a second.`);
  console.log(`  Tariffdesk is ${(score(name) / theirs).toFixed(0)} times that, and ${ofLoop.toFixed(0)}% of the bare loop.`);
}
