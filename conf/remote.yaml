# How Gremlin Console and the Java driver reach a local server:
#   :remote connect tinkerpop.server conf/remote.yaml     for Gremlin
#   :remote connect catena conf/remote.yaml               for Cypher
hosts: [localhost]
port: 8182
serializer: {className: org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1}
# username: ada
# password: secret
