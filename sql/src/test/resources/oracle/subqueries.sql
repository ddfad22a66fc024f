select i from t where i in (select i from u)
select i from t where i not in (select i from u)
select i from t where i not in (select i from u where i is not null)
select i from t where exists (select 1 from u where u.i = t.i)
select i from t where not exists (select 1 from u where u.d = t.d)
select i, (select count(*) from u where u.i = t.i) from t
select i, (select max(name) from u where u.i < t.i) from t
select i, (select name from u where u.i = t.i order by name limit 1) from t
select i from t where i > (select avg(i) from t)
select i from t where i > all (select i from u where i is not null)
select i from t where i = any (select i from u)
select i, i in (select i from u) from t
with x as (select i, i*2 j from t) select * from x where j > 3 and i < 6
select nullif(r, 0.7), coalesce(r, 0.7) = 0.7, case r when 9.1 then 1 else 0 end, r = m, r in (select 0.7) from t
select i from t where (i, d) in (select i, d from u)
select * from t, lateral (select name from u where u.i = t.i) z
select count(*) from (select * from t limit 3)
select i, (select sum(u.d) from u where u.i = t.i and u.d < 100), (select count(*) + 1 from u where u.i > t.i) from t
select i from t where (select count(*) from u where u.i = t.i) = 0
select i from t where b > (select avg(b) from t x where x.i = t.i)
select i from t where exists (select 1 from u where u.i = t.i and exists (select 1 from t z where z.i = u.i and z.b <> t.b))
select i from t where i not in (select u.i from u where u.d = t.d)
select i, exists (select 1 from u where u.i = t.i or u.d > t.d) from t
select i from t where i in (select i from u where name > 'p') or s = ''
select i, (select ts from t x where x.ts > t.ts order by ts limit 1) from t
select i, (select max(x.ts) from t x where x.ts < t.ts) from t
select i from t where d > all (select d from u where d < 100)
select t.i, u.i from t join u on t.i in (select i from u y where y.d = u.d)
select * from (select i from t order by i desc limit 3) order by i
select * from (select i, b from t order by i, b) limit 2
select * from (select * from t order by i limit 3) where i > 1
select "x y", "class" from (select i as "x y", s as "class" from t) a join u on a."x y" = u.i
select i from t order by (select count(*) from u where u.i = t.i), i
select x from (select null x) a join (select null y) b on x = y
select i, d not in (select u.i from u where u.d is not distinct from t.d or u.i = t.i) from t
select i, m, (select t.i + t.m) from t group by d, i, m
select i, m, (select count(*) from u where u.i <= t.i and u.i < t.m) from t group by m, d, i
select i, m from t group by m, i having exists (select 1 from u where u.i = t.i and u.i <> t.m)
select i, m from t group by m, i having count(*) >= (select count(*) from u where u.i = t.m) and i in (select u.i from u where u.i <> t.m)
select m, i, (select (select max(u.i) from u where u.i < t.i) + t.m) from t group by m, i
select m, i, (select t.i - t.m), sum((select t.i + t.m)) from t group by rollup(m, i)
select m, i, rank() over (order by (select t.i - t.m) nulls last) from t group by m, i
select m, i, (with w as (select u.i + t.i as n from u where u.i <> t.m) select max(x.n + y.n) from w x, w y) from t group by m, i
select m, i, (select max((select u.i + t.i - t.m)) from u group by u.i having (select u.i) = t.i) from t group by m, i
select i, (select count(*) + t.m from u where u.i = t.i) from t
select i, (select count(*) + m from u where u.i = t.i) from t
select i from t where exists (select 1 from u group by u.name having max(u.i) > t.i)
select i from t where exists (select count(*) from u where u.i = t.i having count(*) < t.i)
select i, (select u.i from u group by u.i order by abs(max(u.i) - t.i), u.i limit 1) from t
select i, (select u.i + t.i from u group by u.i + t.i order by 1 limit 1) from t
select q.i, q.n from t, lateral (select t.i, count(*) as n from u where u.i < t.i) q
select i, (select sum(t.i) filter (where u.i > 1) + max(u.i + t.i) from u) from t
select i, (select sum(t.i) over () + count(*) from u group by u.i order by 1 limit 1) from t
