-- The daily job finds the few accounts that have passed a demand limit without reading the rest.
create index demand_peak on demand (peak_kw, account);
