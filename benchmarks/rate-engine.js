// Times @bellawatt/electric-rate-engine on the benchmark's year, and sets the JMH results against it.
// It gets the lighter job: the energy line alone, with validation off and its price profile built once.
const fs = require("node:fs");
const { LoadProfile, RateCalculator } = require("@bellawatt/electric-rate-engine");
const PriceProfile = require("@bellawatt/electric-rate-engine/lib/rateEngine/PriceProfile").default;

const [data, jmh] = process.argv.slice(2).map((file) => JSON.parse(fs.readFileSync(file, "utf8")));
const { year } = data;
const kwh = data.wattHours.map((wattHours) => wattHours / 1e3);
const priceProfile = new PriceProfile(data.centsPerMwh.map((cents) => cents / 1e5), { year });
RateCalculator.shouldValidate = false;

function billYear() {
  const rateElements = [{ name: "Energy", rateElementType: "HourlyEnergy", priceProfile, rateComponents: [] }];
  const calculator = new RateCalculator({ name: "Hourly", rateElements, loadProfile: new LoadProfile(kwh, { year }) });
  return calculator.rateElements()[0].costs().reduce((sum, month) => sum + month);
}

function perSecond(seconds) {
  const start = performance.now();
  let years = 0;
  while (performance.now() - start < seconds * 1000) {
    billYear();
    years++;
  }
  return (years * 1000) / (performance.now() - start);
}

if (Math.abs(billYear() - data.exactDollars) > 0.01) {
  throw new Error(`The engines were not given the same year: ${billYear()} against ${data.exactDollars}`);
}
perSecond(4);
const theirs = perSecond(10);
const score = (name) => jmh.find((result) => result.benchmark.endsWith(name)).primaryMetric.score;
console.log(`electric-rate-engine: ${theirs.toFixed(1)} account-years/s`);
console.log(`Tariffdesk is ${(score("hourlyYear") / theirs).toFixed(0)} times that,`);
console.log(`and ${((100 * score("hourlyYear")) / score("bareLoop")).toFixed(0)}% of the bare loop.`);
