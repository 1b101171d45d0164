# One of three members on this machine. See docs/scaling.md.
#   bin/catena serve --cluster conf/cluster-1.yaml --db data-1 --port 8182
name: local
member: one
members:
  one: 127.0.0.1:9871
  two: 127.0.0.1:9872
  three: 127.0.0.1:9873
