# The server's settings, for `catena serve` and for a stock Gremlin Server alike. docs/server.md explains them.

host: localhost
port: 8182

channelizer: dev.catena.server.CatenaChannelizer
graphManager: dev.catena.server.CatenaGraphManager
graphs:
  graph: conf/catena.properties

# Catena reads scripts with the Gremlin grammar and never calls a script engine. This only saves starting Groovy.
scriptEngines: {}

serializers:
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3
    config: {ioRegistries: [org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3]}
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2
    config: {ioRegistries: [org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV2]}
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1
  - className: org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1
    config: {serializeResultToString: true}

# Workers wait while their commit is synced, and commits that wait together share a sync. So there are many.
gremlinPool: 64
threadPoolWorker: 2
maxWorkQueueSize: 8192
evaluationTimeout: 30000
maxContentLength: 10485760
resultIterationBatchSize: 64
writeBufferLowWaterMark: 131072
writeBufferHighWaterMark: 262144
# A ping now and then finds clients that vanished without closing their connection.
keepAliveInterval: 60000

ssl:
  enabled: false
  # keyStore: conf/server.p12
  # keyStorePassword: secret

# Catena's own settings, shown with their defaults. This is the one place where Gremlin Server allows other keys.
processors:
  - className: dev.catena.server.CatenaChannelizer
    config:
      catena.server.users: ""
      catena.server.insecure: false
      catena.server.allowedHosts: []
      catena.server.allowedOrigins: []
      catena.server.csvFolder: ""
      catena.server.backupFolder: ""
      catena.server.graphFolder: ""
      catena.server.maxGraphs: 16
      catena.server.boltPort: 0
      catena.server.advertisedAddress: ""
      catena.server.maxTimeoutMillis: 3600000
      catena.server.maxNesting: 100
      catena.server.maxConnections: 1024
      catena.server.maxSessions: 256
      catena.server.maxPendingBytes: 67108864
      catena.server.sessionIdleMillis: 300000
      catena.server.stallMillis: 30000
      catena.server.retries: 100
      catena.server.slowQueryMillis: 1000
      catena.server.drainMillis: 5000
