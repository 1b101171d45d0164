# One of three members on this machine. See docs/scaling.md.
#   bin/catena serve --cluster conf/cluster-2.yaml --db data-2 --port 8183
name: local
member: two
members:
  one: 127.0.0.1:9871
  two: 127.0.0.1:9872
  three: 127.0.0.1:9873
