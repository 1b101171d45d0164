openapi: 3.1.0
info:
  title: Catena
  version: "1"
  description: The HTTP routes of a Catena server. Drivers use a websocket at /gremlin on the same port.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security: [{}, {basic: []}]

components:
  securitySchemes:
    basic: {type: http, scheme: basic, description: Needed when the server has users.}

  parameters:
    graph: {name: graph, in: path, required: true, schema: {type: string}, description: The name of a graph or a traversal source.}
    id: {name: id, in: path, required: true, schema: {type: string}}
    id2: {name: id2, in: path, required: true, schema: {type: string}}
    type: {name: type, in: path, required: true, schema: {type: string}, description: A label.}
    key: {name: key, in: path, required: true, schema: {type: string}, description: "A value of the label's unique index, text or a number."}
    type2: {name: type2, in: path, required: true, schema: {type: string}}
    key2: {name: key2, in: path, required: true, schema: {type: string}}
    index: {name: key, in: query, schema: {type: string}, description: The property to use where a label has several unique indexes.}
    index2: {name: key2, in: query, schema: {type: string}, description: The same for the second node.}
    direction: {name: direction, in: path, required: true, schema: {type: string, enum: [all, in, out]}, description: Seen from the first node. Case does not matter.}
    types: {name: types, in: path, required: true, schema: {type: string}, description: "Relationship types, joined by & or %26."}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 100}}
    cursor: {name: cursor, in: query, schema: {type: string}, description: From the page before.}

  schemas:
    Error:
      type: object
      additionalProperties: false
      required: [message, code, retryable, requestId]
      properties:
        message: {type: string}
        code:
          enum: [bad_request, malformed, query, fail_step, unauthenticated, forbidden, not_found, wrong_method, conflict,
                 duplicate, cancelled, transaction_lost, cursor, limit, busy, internal, unknown_outcome, unhealthy, stopping, timeout]
        retryable: {type: boolean}
        partlyCommitted: {const: true, description: "Before it failed, the request committed writes by itself. They are stored."}
        line: {type: integer, minimum: 1}
        column: {type: integer, minimum: 1}
        requestId: {type: string}
    Id: {type: [number, string]}
    Node:
      type: object
      additionalProperties: false
      required: ["@type", id, labels, properties]
      properties:
        "@type": {const: node}
        id: {$ref: "#/components/schemas/Id"}
        labels: {type: array, items: {type: string}}
        properties: {type: object}
    Relationship:
      type: object
      additionalProperties: false
      required: ["@type", id, type, start, end, properties]
      properties:
        "@type": {const: relationship}
        id: {$ref: "#/components/schemas/Id"}
        type: {type: string}
        start: {$ref: "#/components/schemas/Id"}
        end: {$ref: "#/components/schemas/Id"}
        properties: {type: object}
    Statement:
      type: object
      required: [query]
      properties:
        query: {type: string}
        parameters: {type: object}
        language: {enum: [gremlin, cypher], description: "On /query only. Without it, text that starts with g. is Gremlin."}
        graph: {type: string, description: Needed where the server has several.}
        id: {type: string, minLength: 1, maxLength: 200, description: A name to cancel it by.}
        timeoutMillis: {type: integer, minimum: 0, description: 0 asks for as long as the server allows.}
        catena.isolation: {enum: [serializable, snapshot], description: "For this request's transaction, in place of the graph's setting."}
    Rows:
      type: object
      additionalProperties: false
      required: [columns, rows]
      properties:
        columns: {type: array, items: {type: string}}
        rows: {type: array, items: {type: array}, description: 'A value with "@type" is a node, relationship, path, property or map.'}
        language: {enum: [gremlin, cypher], description: On /query only.}
        counts: {type: object, additionalProperties: {type: integer}, description: On /query only. What Cypher changed.}
        error: {$ref: "#/components/schemas/Error", description: The query failed after rows had been sent.}
    Queries:
      type: array
      items:
        type: object
        additionalProperties: false
        required: [id, user, graph, language, query, started, elapsedMillis, retries]
        properties:
          id: {type: string}
          user: {type: string}
          graph: {type: string}
          language: {enum: [gremlin, bytecode, cypher, http]}
          query: {type: string}
          started: {type: string, format: date-time}
          elapsedMillis: {type: integer}
          retries: {type: integer}
          outcome: {type: string, description: "Of a slow query: ok, or the code of its error."}

  requestBodies:
    Statement:
      required: true
      content: {application/json: {schema: {$ref: "#/components/schemas/Statement"}}}
    Gremlin:
      required: true
      description: A script as JSON, or a driver's request message under the media type of its serializer.
      content:
        application/json:
          schema:
            type: object
            required: [gremlin]
            properties:
              gremlin: {type: string}
              bindings: {type: object}
              aliases: {type: object, additionalProperties: {type: string}}
              graph: {type: string, description: In place of an alias for g.}
              language: {enum: [gremlin-lang, gremlin-groovy, cypher]}
              requestId: {type: string, format: uuid}
              evaluationTimeout: {type: integer}

  responses:
    Error:
      description: A failure.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Rows:
      description: The rows, streamed.
      content: {application/json: {schema: {$ref: "#/components/schemas/Rows"}}}
    Queries:
      description: The queries. A read-only user sees only their own.
      content: {application/json: {schema: {$ref: "#/components/schemas/Queries"}}}
    Gremlin:
      description: TinkerPop's response message, in the format that Accept names.
      content:
        application/json: {schema: {type: object, required: [requestId, status, result]}}
        application/vnd.gremlin-v3.0+json: {}
        application/vnd.gremlin-v3.0+json;types=false: {}
        application/vnd.gremlin-v2.0+json: {}
        application/vnd.graphbinary-v1.0: {}
        text/plain: {}
    Node:
      description: The node.
      content: {application/json: {schema: {$ref: "#/components/schemas/Node"}}}
    Degree:
      description: The number of relationships. A loop counts once in each direction.
      content:
        application/json:
          schema: {type: object, additionalProperties: false, required: [degree], properties: {degree: {type: integer}}}
    Neighbors:
      description: A page of neighbours. Each comes once in the whole listing.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [neighbors, cursor]
            properties:
              neighbors: {type: array, items: {$ref: "#/components/schemas/Node"}}
              cursor: {type: [string, "null"], description: Null on the last page.}
    Relationships:
      description: A page of relationships.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [relationships, cursor]
            properties:
              relationships: {type: array, items: {$ref: "#/components/schemas/Relationship"}}
              cursor: {type: [string, "null"], description: Null on the last page.}
    Connected:
      description: The relationships between the two nodes, streamed.
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Relationship"}}}}

# Short names for what the paths repeat.
x-shared:
  - &error {$ref: "#/components/responses/Error"}
  - &graph {$ref: "#/components/parameters/graph"}
  - &id {$ref: "#/components/parameters/id"}
  - &id2 {$ref: "#/components/parameters/id2"}
  - &type {$ref: "#/components/parameters/type"}
  - &key {$ref: "#/components/parameters/key"}
  - &type2 {$ref: "#/components/parameters/type2"}
  - &key2 {$ref: "#/components/parameters/key2"}
  - &index {$ref: "#/components/parameters/index"}
  - &index2 {$ref: "#/components/parameters/index2"}
  - &direction {$ref: "#/components/parameters/direction"}
  - &types {$ref: "#/components/parameters/types"}
  - &limit {$ref: "#/components/parameters/limit"}
  - &cursor {$ref: "#/components/parameters/cursor"}
  - &getNode
    summary: A node
    responses: {"200": {$ref: "#/components/responses/Node"}, default: *error}
  - &getDegree
    summary: Count relationships
    responses: {"200": {$ref: "#/components/responses/Degree"}, default: *error}
  - &getNeighbors
    summary: Page through neighbours
    responses: {"200": {$ref: "#/components/responses/Neighbors"}, default: *error}
  - &getRelationships
    summary: Page through relationships
    responses: {"200": {$ref: "#/components/responses/Relationships"}, default: *error}
  - &getConnected
    summary: Relationships between two nodes
    responses: {"200": {$ref: "#/components/responses/Connected"}, default: *error}
  - &postGremlin
    summary: Run Gremlin, as on any Gremlin Server
    requestBody: {$ref: "#/components/requestBodies/Gremlin"}
    responses: {"200": {$ref: "#/components/responses/Gremlin"}, default: *error}

paths:
  /:
    get:
      summary: The workbench
      security: []
      responses: {"200": {description: The page., content: {text/html: {}}}, default: *error}
    post: *postGremlin
  /workbench/{file}:
    get:
      summary: A file of the workbench
      security: []
      parameters: [{name: file, in: path, required: true, schema: {type: string}, example: app.js}]
      responses: {"200": {description: The file., content: {text/javascript: {}, text/css: {}, image/svg+xml: {}}}, default: *error}
  /workbench/api/{question}:
    post:
      summary: What the workbench asks about a graph. It changes with the page, and is not for other clients
      parameters: [{name: question, in: path, required: true, schema: {type: string}, example: schema}]
      requestBody: {required: true, content: {application/json: {schema: {type: object}}}}
      responses: {"200": {description: The answer., content: {application/json: {schema: {type: object}}}}, default: *error}
  /gremlin:
    post: *postGremlin
    get:
      summary: Run Gremlin that only reads
      parameters: [{name: gremlin, in: query, required: true, schema: {type: string}}]
      responses: {"200": {$ref: "#/components/responses/Gremlin"}, default: *error}
  /cypher:
    post:
      summary: Run Cypher
      requestBody: {$ref: "#/components/requestBodies/Statement"}
      responses: {"200": {$ref: "#/components/responses/Rows"}, default: *error}
  /query:
    post:
      summary: Run Gremlin or Cypher
      requestBody: {$ref: "#/components/requestBodies/Statement"}
      responses: {"200": {$ref: "#/components/responses/Rows"}, default: *error}
  /queries:
    get:
      summary: List the queries that are waiting or running
      responses: {"200": {$ref: "#/components/responses/Queries"}, default: *error}
  /queries/{id}:
    delete:
      summary: Cancel the queries with an id
      parameters: [*id]
      responses:
        "200":
          description: They were told to stop. One that was already committing finishes.
          content:
            application/json:
              schema: {type: object, additionalProperties: false, required: [cancelled], properties: {cancelled: {type: integer}}}
        default: *error
  /slow-queries:
    get:
      summary: List the last hundred slow queries
      responses: {"200": {$ref: "#/components/responses/Queries"}, default: *error}
  /health:
    get:
      summary: Whether the server takes requests, and every graph can be read and written
      security: []
      responses:
        "200":
          description: It does.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [status]
                properties:
                  status: {const: ok}
                  role: {enum: [leader, follower, candidate], description: Only on a member of a cluster.}
                  lag: {type: integer, description: Committed entries that this member has yet to apply.}
        "503":
          description: It is stopping, or a graph has a fault.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [status, faults, message, code, retryable, requestId]
                properties:
                  status: {enum: [unhealthy, stopping]}
                  faults:
                    type: array
                    items:
                      type: object
                      additionalProperties: false
                      required: [type, message]
                      properties:
                        graph: {type: string, description: Left out for a caller who has not signed in.}
                        type: {enum: [writes_refused, disk, no_majority, stopped]}
                        message: {type: string, description: Without details for a caller who has not signed in.}
                  role: {enum: [leader, follower, candidate]}
                  lag: {type: integer}
                  message: {type: string}
                  code: {enum: [unhealthy, stopping]}
                  retryable: {type: boolean}
                  requestId: {type: string}
        default: *error
  /metrics:
    get:
      summary: Metrics for Prometheus
      responses: {"200": {description: The text format., content: {text/plain: {}}}, default: *error}
  /whoami:
    get:
      summary: Check credentials
      responses:
        "200":
          description: Who is asking, and which graphs there are.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [user, signedIn, role, readOnly, graphs]
                properties:
                  user: {type: string}
                  signedIn: {type: boolean, description: False on a server without users.}
                  readOnly: {type: boolean}
                  role: {enum: [read-only, read-write, admin]}
                  graphs: {type: array, items: {type: string}}
                  defaultGraph: {type: string, description: The graph of a request that names none. Absent if it must name one.}
        default: *error
  /openapi.json:
    get:
      summary: This document
      security: []
      responses:
        "200": {description: It., content: {application/json: {schema: {type: object, required: [openapi, paths]}}}}
        default: *error
  /db/{graph}:
    parameters: [{name: graph, in: path, required: true, schema: {type: string}, example: hotels}]
    put:
      summary: Create a graph. It needs the role admin
      responses:
        "200": {description: It is served and durable., content: {application/json: {schema: {type: object, required: [created], properties: {created: {type: string}}}}}}
        default: *error
    delete:
      summary: Drop a created graph, and delete its store. It needs the role admin
      responses:
        "200": {description: It is gone., content: {application/json: {schema: {type: object, required: [dropped], properties: {dropped: {type: string}}}}}}
        default: *error
  /db/{graph}/info:
    get:
      summary: Counts, indexes, the largest hubs and the sizes of the files
      parameters: [*graph]
      responses:
        "200":
          description: What `catena info --format json` prints.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [vertices, edges, labels, types, indexes, hubs, bytes, files]
                properties:
                  vertices: {type: integer}
                  edges: {type: integer}
                  labels: {type: object, additionalProperties: {type: integer}}
                  types: {type: object, additionalProperties: {type: integer}}
                  indexes: {type: array, items: {type: object}}
                  hubs: {type: array, items: {type: object}}
                  bytes: {type: integer}
                  files: {type: object, additionalProperties: {type: integer}}
        default: *error
  /db/{graph}/check:
    post:
      summary: Verify the latest commit, while writers go on
      parameters: [*graph]
      responses:
        "200":
          description: The check ran. The store is sound if `problems` is 0.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [problems, messages, vertices, edges, indexes, pages]
                properties:
                  problems: {type: integer}
                  messages: {type: array, items: {type: string}, maxItems: 1000}
                  vertices: {type: integer}
                  edges: {type: integer}
                  indexes: {type: integer}
                  pages: {type: integer}
        default: *error
  /db/{graph}/import:
    post:
      summary: Take a piece of the rows that `catena import --url` sends. Not API
      parameters: [*graph]
      responses: {"200": {description: The refused rows and a summary., content: {application/json: {}}}, default: *error}
  /db/{graph}/import/find:
    post:
      summary: Find stored vertices for `catena import --url`. Not API
      parameters: [*graph]
      requestBody: {content: {application/json: {schema: {type: object}}}}
      responses: {"200": {description: Their handles., content: {application/json: {}}}, default: *error}
  /db/{graph}/backup:
    post:
      summary: Download a consistent copy of the store
      parameters:
        - *graph
        - {name: after, in: query, schema: {type: string}, description: "Where an earlier backup ends, as `catena backup` sends it. The answer then has only what is new."}
      responses: {"200": {description: "The store's files, streamed.", content: {application/zip: {}}}, default: *error}

  /db/{graph}/changes:
    get:
      summary: Read or follow the change feed
      parameters:
        - *graph
        - {name: after, in: query, schema: {type: string}, description: "The cursor of the last row that was handled. Without it, the oldest rows that are kept."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1}}
        - {name: follow, in: query, schema: {type: boolean, default: false}, description: Whether to wait for further commits.}
      responses:
        "200":
          description: A line of JSON for each row. Empty lines mean nothing, and a failure ends it with a line that has an error member.
          content: {application/x-ndjson: {}}
        default: *error

  /db/{graph}/node/{id}:
    {get: *getNode, parameters: [*graph, *id]}
  /db/{graph}/node/{id}/degree:
    {get: *getDegree, parameters: [*graph, *id]}
  /db/{graph}/node/{id}/degree/{direction}:
    {get: *getDegree, parameters: [*graph, *id, *direction]}
  /db/{graph}/node/{id}/degree/{direction}/{types}:
    {get: *getDegree, parameters: [*graph, *id, *direction, *types]}
  /db/{graph}/node/{id}/neighbors:
    {get: *getNeighbors, parameters: [*graph, *id, *limit, *cursor]}
  /db/{graph}/node/{id}/neighbors/{direction}:
    {get: *getNeighbors, parameters: [*graph, *id, *limit, *cursor, *direction]}
  /db/{graph}/node/{id}/neighbors/{direction}/{types}:
    {get: *getNeighbors, parameters: [*graph, *id, *limit, *cursor, *direction, *types]}
  /db/{graph}/node/{id}/relationships:
    {get: *getRelationships, parameters: [*graph, *id, *limit, *cursor]}
  /db/{graph}/node/{id}/relationships/{direction}:
    {get: *getRelationships, parameters: [*graph, *id, *limit, *cursor, *direction]}
  /db/{graph}/node/{id}/relationships/{direction}/{types}:
    {get: *getRelationships, parameters: [*graph, *id, *limit, *cursor, *direction, *types]}
  /db/{graph}/node/{id}/connected/{id2}:
    {get: *getConnected, parameters: [*graph, *id, *id2]}
  /db/{graph}/node/{id}/connected/{id2}/{direction}:
    {get: *getConnected, parameters: [*graph, *id, *id2, *direction]}
  /db/{graph}/node/{id}/connected/{id2}/{direction}/{types}:
    {get: *getConnected, parameters: [*graph, *id, *id2, *direction, *types]}

  /db/{graph}/node/{type}/{key}:
    {get: *getNode, parameters: [*graph, *type, *key, *index]}
  /db/{graph}/node/{type}/{key}/degree:
    {get: *getDegree, parameters: [*graph, *type, *key, *index]}
  /db/{graph}/node/{type}/{key}/degree/{direction}:
    {get: *getDegree, parameters: [*graph, *type, *key, *index, *direction]}
  /db/{graph}/node/{type}/{key}/degree/{direction}/{types}:
    {get: *getDegree, parameters: [*graph, *type, *key, *index, *direction, *types]}
  /db/{graph}/node/{type}/{key}/neighbors:
    {get: *getNeighbors, parameters: [*graph, *type, *key, *index, *limit, *cursor]}
  /db/{graph}/node/{type}/{key}/neighbors/{direction}:
    {get: *getNeighbors, parameters: [*graph, *type, *key, *index, *limit, *cursor, *direction]}
  /db/{graph}/node/{type}/{key}/neighbors/{direction}/{types}:
    {get: *getNeighbors, parameters: [*graph, *type, *key, *index, *limit, *cursor, *direction, *types]}
  /db/{graph}/node/{type}/{key}/relationships:
    {get: *getRelationships, parameters: [*graph, *type, *key, *index, *limit, *cursor]}
  /db/{graph}/node/{type}/{key}/relationships/{direction}:
    {get: *getRelationships, parameters: [*graph, *type, *key, *index, *limit, *cursor, *direction]}
  /db/{graph}/node/{type}/{key}/relationships/{direction}/{types}:
    {get: *getRelationships, parameters: [*graph, *type, *key, *index, *limit, *cursor, *direction, *types]}
  /db/{graph}/node/{type}/{key}/connected/{type2}/{key2}:
    {get: *getConnected, parameters: [*graph, *type, *key, *index, *type2, *key2, *index2]}
  /db/{graph}/node/{type}/{key}/connected/{type2}/{key2}/{direction}:
    {get: *getConnected, parameters: [*graph, *type, *key, *index, *type2, *key2, *index2, *direction]}
  /db/{graph}/node/{type}/{key}/connected/{type2}/{key2}/{direction}/{types}:
    {get: *getConnected, parameters: [*graph, *type, *key, *index, *type2, *key2, *index2, *direction, *types]}
