"""The shape of requests and responses. The OpenAPI spec is generated from these."""
