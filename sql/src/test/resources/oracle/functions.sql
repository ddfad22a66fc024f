select i + 1 || '0', 2 ^ i, 2 ** 3 ** 2, -2 ^ 2, 2 * 3 ^ 2, i // 2, -7 // 2, i == 2 from t
select 1 + 2 << 1, 6 & 3 + 1, 1 | 2 * 2, 8 >> 1, not i = 2, i = 2 is null, i between 1 and 2 = f, s || 'x' like 'a%' from t
select -i::text::int, i < '3'::int, i + 1 in (2, 3), i is distinct from 1 + 1 from t
select d % 2, r % 0.5::real, 5.5::double % -2, 1e20 % 7, mod(1e-20, 1) > 0 from t where d < 100
select s ~ '^a$', regexp_matches(s, '[[:upper:]]'), regexp_matches(s, 'b', 'i'), regexp_full_match(s, '.x') from t
select regexp_extract('gate42', '([a-z]+)([0-9]+)', 2), regexp_extract('gate42', '[a-z]+([0-9]+)'), regexp_extract(s, '.*') from t
select regexp_replace('a.b.c', '\.', '$'), regexp_replace('abab', '(a)(b)', '\2\1', 'g'), regexp_replace(s, 'x*', '-', 'g') from t
select regexp_matches(repeat('a', 5000), '(a*)*b'), len(regexp_extract_all('a1b22', '\d+')), string_split('a,b', ',')[2]
select ts + interval '1 hour 15 minutes', ts - interval '1 month 2 days 03:00:00', ts + interval (i) day, ts + '90 min'::interval from t
select ts + m * interval '1' hour, ts + interval 2 weeks, ts + interval '1.5 days', ts + interval 5 milliseconds, ts - interval '3 microseconds' from t
select date_diff('microsecond', timestamp '2020-01-01', ts), (ts::time)::text, (time '10:11:12.000123')::text from t
select timestamp '2020-01-01' + (ts - timestamp '2020-01-01') from t
select strftime(ts, '%Y-%m-%d %H:%M:%S.%f|%y %j %a %A %b %B %I%p %-d %-m %u %w %U %W %V %G %g %%'), strftime(dt, '%x'), strftime('%d', dt) from t
select strptime('31/1/2020', '%d/%m/%Y'), strptime('20200229 1:05 pm', '%Y%m%d %I:%M %p'), strptime('Mar 2021', '%b %Y'), try_strptime(s, '%Y') from t where s <> ''
select try_strptime('2021-02-30', '%Y-%m-%d'), strptime('10:11:12.5', '%H:%M:%S.%f'), strptime(null, '%Y')
select day(dt), isodow(dt), isoyear(dt), dayofweek(dt), weekday(ts), week(dt), dayofyear(dt), quarter(dt), decade(dt), century(dt), millisecond(ts), microsecond(ts) from t
select datediff('day', dt, date '2021-01-01'), datediff('month', dt, date '2021-01-01'), date_sub('year', dt, date '2021-01-01'), date_add(ts, interval 1 month), date_add(dt, 3) from t
select make_date(2020, i, 28), make_timestamp(2020, 1, i, 1, 2, 3.5), today() > date '2020-01-01' from t
select epoch_ms(to_timestamp(i * 1.5)), epoch_ms(i * 1000::bigint + 1), epoch_us(ts) from t
select time_bucket(interval 15 minute, ts), time_bucket(interval '1 week', dt), time_bucket(interval 5 month, ts), time_bucket(interval 1 day, ts, interval 6 hour) from t
select count(), count_if(f), sum(f), sum(i > 1), arg_min(s, dt), arg_max(s, ts), min_by(i, m), max_by(i, m) from t
select first(s order by ts), last(s order by ts), first(i order by i desc nulls first), last(i order by m) filter (where f) from t
select first(i), last(i), sum(f), regr_slope(i, m) from t where i > 100
select quantile(i, 0.5), approx_count_distinct(i), approx_quantile(i, 1.0), len(array_agg(i)), string_agg(s, '|' order by ts) from t
select regr_slope(i, m), regr_intercept(i, m), regr_r2(i, m), regr_count(i, m), regr_avgx(i, m), regr_avgy(i, m), regr_sxx(i, m), regr_syy(i, m), regr_sxy(i, m) from t
select regr_slope(i, 1), regr_intercept(i, 1), regr_r2(i, 1), regr_r2(1, i) from t
select printf('%d|%5d|%-3d|%03d|%s|%.2f|%e|%x|%,d|%%|%g', i, i, i, -i, s, m, 1234.5, 255, 1234567, 0.00001) , printf('%.1f %.0f', 0.25::double, 2.5::double) from t
select instr(s, 'x'), strlen(s), translate(s, 'a😀é', 'Zy'), typeof(i), log(2, i), log(100) from t
select ltrim('007', '0'), rtrim('ab..', '.b'), trim('xyaxy', 'yx'), trim(both 'xy' from 'xyaxy'), trim(leading from ' a '), trim(s, '😀') from t
select s[1:2], s[2:], s[:-2], s[-1:], s[3:1], len([1, 2, 3][2:]), list_contains([1, 2], i), format('{} {:.1f} {{}} {:03d}', s, i * 1.25::double, i) from t
select skewness(i), kurtosis(i), mad(i), geomean(i), product(i), quantile_disc(i, [0.1, 0.9])[2] from t
select skewness(i), kurtosis(i), mad(i), product(i) from t where i = 1
