# More of what an analyst might ask, with the brushes too. A statement after a ! is refused.
create view flights as from 'flights.parquet'
create view stars as from 'stars.parquet'
create table fs as from 'flights-sample.csv'
create table ngc as from read_csv('ngc.csv', delim=';')
create table br as from 'brushes.csv'
select origin, avg(delay) filter (where hour(date) < 12) am, avg(delay) filter (where hour(date) >= 12) pm, pm - am as drift from flights group by 1 having count(*) > 20000 order by drift desc limit 5
select date::date as d, count(*) n, n - lag(n, 7) over (order by d) as wow from flights group by d order by d limit 10
select least(origin, destination) || '-' || greatest(origin, destination) pair, count(*) from flights group by pair order by 2 desc, 1 limit 5
select case when delay <= 0 then 'early' when delay < 15 then 'ok' else 'late' end k, round(100.0 * count(*) / sum(count(*)) over (), 1) pct from flights group by k order by k
select strftime(date, '%Y-%m') ym, median(delay), quantile_cont(delay, [0.9, 0.99])[2] from flights group by all order by all
select origin, max_by(destination, distance), max(distance) from flights where origin in ('SFO','BOS') group by 1 order by 1
select origin, count(distinct destination) n from flights group by 1 qualify dense_rank() over (order by n desc) <= 3
select yearweek(date) w, count(*) from flights group by 1 order by 1 limit 4
select avg(date), median(date) from flights where origin = 'ACK' or origin = 'BQN'
select origin, avg(gap) from (select origin, epoch(date - lag(date) over (partition by origin order by date)) / 60.0 gap from flights where origin like 'X%') group by 1
select count(*) from flights where date >= (select max(date) from flights) - interval 7 days
select dayname(date) d, avg((delay > 15)::int) from flights group by 1, isodow(date) order by isodow(date)
select * from flights where origin = 'JFK' order by delay desc, date limit 3
select corr(delay, distance), regr_slope(delay, distance) from flights where month(date) between 2 and 3
!pivot (select origin, month(date) m from flights where origin in ('SEA','PDX')) on m using count(*) order by origin
select min(columns(*)) from fs
select columns('dep.*') from fs order by all limit 3
select count(columns(* exclude (origin, dest))) from fs
select column_name, null_percentage from (summarize ngc) where null_percentage > 90 order by 1
select column_name from (describe fs) where column_type = 'DOUBLE'
select origin, list(distinct dest order by dest)[1:3] from fs group by 1 order by 1 limit 3
select origin, array_to_string(list_sort(list(distinct dest)), ',') from fs group by 1 order by 1 limit 3
select origin, string_agg(distinct dest, '/' order by dest) from fs where distance > 4000 group by 1
select floor(dep_time)::int h, count(*), bar(count(*), 0, 1000, 10) from fs group by 1 order by 1 limit 3
select floor(dep_time)::int h, repeat('#', (count(*) // 50)::int) from fs group by 1 order by 1
select least(distance // 500, 9) b, count(*) from fs group by 1 order by 1
select (distance // 500) * 500 as bin, count(*) from fs group by bin order by bin
select ntile(4) over (order by distance, origin, dest, dep_time) q, distance from fs order by distance desc, q limit 2
select origin, dest, distance / (air_time / 60.0) mph from fs where air_time > 0 order by mph desc nulls last limit 3
select count(*) - count(arr_delay) as missing, sum((arr_delay is null)::int) from fs
select a.origin, count(*) from fs a join fs b on a.dest = b.origin and b.dep_time between a.arr_time + 0.5 and a.arr_time + 1 where a.origin = 'BOI' group by 1
select origin from fs except select dest from fs order by 1
select origin, (dep_delay - avg(dep_delay) over w) / nullif(stddev(dep_delay) over w, 0) z from fs window w as (partition by origin) order by z desc nulls last, 1 limit 3
select mode(dest), entropy(dest) from fs
select origin, any_value(dest order by distance desc, dest) from fs group by 1 order by 1 limit 3
select make_time(floor(dep_time)::int % 24, floor((dep_time % 1) * 60)::int, 0) t from fs order by t desc nulls last limit 2
select date '2016-12-01' + to_minutes((dep_time * 60)::int) ts from fs where dep_time = 10 limit 1
select origin, count_if(dep_delay > 15) over (partition by origin) from fs order by 2 desc nulls last limit 1
from (from fs select origin, dep_delay, arr_delay where dep_delay > 600) unpivot (minutes for kind in (dep_delay, arr_delay)) order by all
select coalesce(origin, 'all') o, count(*) from fs where origin like 'SF%' or origin like 'SJ%' group by rollup (origin) order by 1
select percentile_cont(0.95) within group (order by arr_delay) from fs
select * from fs where (origin, dest) in (select origin, dest from fs group by all order by count(*) desc, 1, 2 limit 1) order by all limit 2
select count(*) from fs where regexp_full_match(origin, 'S[A-F].*')
select origin[1] as letter, count(*) from fs group by 1 order by 1 limit 3
select origin[-2:], count(*) from fs group by 1 order by 2 desc, 1 limit 3
select origin.lower() from fs order by 1 limit 1
select format('{} -> {}: {:.1f} h', origin, dest, air_time / 60.0) from fs order by air_time desc nulls last, 1 limit 2
select sum(distance) / 1e6, sum(distance)::double / count(*) from fs
select arg_max(origin, dep_delay, 3) from fs
select max(dep_delay, 3) from fs
select count(*) from (from fs using sample 100)
!select count(*) from (select * from fs limit 10%)
select floor(mag) m, count(*) n, sum(n) over (order by m) cum from stars group by m order by m
select count(*) from stars where degrees(acos(least(1, sin(radians(dec)) * sin(radians(24.1)) + cos(radians(dec)) * cos(radians(24.1)) * cos(radians(ra - 56.75))))) < 1
select round(ra / 15)::int h, min(mag) from stars where dec > 80 group by 1 order by 1 limit 3
select -2.5 * log10(sum(pow(10, -0.4 * mag))) from stars where dec < -89
select sign(dec) s, count(*), stddev_pop(mag) from stars group by s order by s
select ra, dec from stars order by mag, ra limit 3 offset 2
select histogram(floor(mag)::int) from stars where mag < 3
select count(*) from stars where abs(dec) between 10 and 10.5 and not mag > 9
select approx_quantile(mag, 0.5) between 11 and 12 from stars
select Type, count(*) c from ngc group by Type order by c desc, Type fetch first 3 rows only
select Name, "Common names" from ngc where "Common names" ilike '%whirlpool%'
select regexp_extract(Name, '^[A-Z]+') cat, count(*) from ngc group by 1 order by 1
select Name, split_part(RA::text, ':', 1)::int * 15 + split_part(RA::text, ':', 2)::int / 4.0 deg from ngc where M = '031'
select trim(x) n, count(*) from (select unnest(string_split("Common names", ',')) x from ngc) group by 1 order by 2 desc, 1 limit 3
select Const, unnest(string_split(Identifiers, ',')) id from ngc where Name = 'NGC0224' order by id
select Name, len(string_split(Identifiers, ',')) n from ngc order by n desc nulls last, 1 limit 2
select Name from ngc where "Common names" is not null order by levenshtein("Common names", 'Andromeda Galxy'), 1 limit 1
select regexp_split_to_array(Dec, '[:.]')[1] from ngc order by Name limit 2
select avg("B-Mag" - "V-Mag") color, left(Hubble, 1) h from ngc group by h order by h
select Const, count(*) from ngc where Type in ('G', 'GPair') group by Const having count(*) > 500 order by count(*) desc
select try_cast(regexp_replace(Name, '\D', '', 'g') as int) n from ngc order by n desc nulls last limit 1
select distinct on (Const) Const, Name, "V-Mag" from ngc where "V-Mag" is not null order by Const, "V-Mag", Name limit 4
select RA::time from ngc where RA is not null order by 1 limit 1
!select list_transform(string_split(RA::text, ':'), lambda x: x::double) from ngc order by Name limit 1
select Name from ngc where Name not like 'NGC%' and Name !~ 'IC.*' limit 3
select lpad(M::varchar, 3, '0'), Name from ngc where M is not null order by 1 limit 2
select RadVel / 70.0 mpc, Name from ngc where mpc > 500 order by mpc desc limit 2
select count(*) from ngc where contains(lower("Common names"), 'nebula') and starts_with(Name, 'IC')
select first(Name order by "V-Mag" desc, Name) from ngc
select trace, max(ms) - min(ms) dur, count(distinct "column") from br group by 1 order by 1 limit 3
select trace, sum(new) from (select trace, (ms - lag(ms, 1, 0) over (partition by trace order by ms) > 1000)::int as new from br) group by 1 order by 1 limit 3
select "column", avg(high - low), var_samp(high - low) from br group by all order by all
select time_bucket(interval 1 minute, epoch_ms(ms)) t, count(*) from br group by t order by t limit 3
select time_bucket('15 minutes', date) t, count(*) from flights where date < '2001-01-02' group by t order by 2 desc, 1 limit 3
select (to_milliseconds(max(ms)))::text from br
select trace, ms, avg(low) over (partition by trace order by ms range between 500 preceding and current row) from br order by 1, 2, 3 limit 3
select d::date, count(f.date) from generate_series(date '2001-01-01', date '2001-01-05', interval 1 day) g(d) left join (from flights where origin = 'DUT') f on f.date::date = d group by 1 order by 1
!select age(max(date), min(date))::text from flights
select last_day(date) e, count(*) from flights group by e order by e
select count(*) from flights where date::time between '06:00' and '06:30'
select extract(epoch from max(date) - min(date)) / 86400.0 from flights
select round(epoch(avg(gap))) from (select date - lag(date) over (order by date) gap from flights where origin = 'DUT')
with recursive reach(a, n) as (select 'DUT', 0 union select destination, n + 1 from reach join (select distinct origin, destination from flights) r on origin = a where n < 2) select n, count(*) from reach group by n order by n
select o.origin, t.dest from (select distinct origin from fs where origin like 'AB%') o, lateral (select dest from fs where fs.origin = o.origin order by distance desc, dest limit 1) t
!select origin, struct_pack(n := count(*), d := max(distance)).n from fs group by 1 order by 1 limit 1
create or replace temp table top as select origin, count(*) n from fs group by 1 order by 2 desc limit 5
select count(*) from fs where origin in (from top select origin)
select bool_or(dep_delay > 500), bool_and(distance > 0), count(*) filter (arr_delay < 0) from fs
