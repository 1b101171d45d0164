# One of three members on this machine. See docs/scaling.md.
#   bin/catena serve --cluster conf/cluster-3.yaml --db data-3 --port 8184
name: local
member: three
members:
  one: 127.0.0.1:9871
  two: 127.0.0.1:9872
  three: 127.0.0.1:9873
