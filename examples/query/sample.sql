-- `first`, `last` and `desc` are keywords, and names as well.
SELECT first || ' ' || last AS name, count(*) orders
FROM customers c LEFT JOIN orders o ON o.customer = c.id
WHERE city IN ('Zürich', 'St John''s') AND o.desc IS NOT NULL
GROUP BY first, last
Order By last desc nulls last
limit 10;

select * from "Order Lines" /* every column */ where price * quantity not between 1 and 99.5;
