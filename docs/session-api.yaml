openapi: 3.1.0
info:
  title: Waymark session initialisation
  version: '1'
  description: Begins a form for a user, with answers that the caller already holds. It is off unless `sessionInit` is set.
paths:
  /session/{name}:
    parameters:
      - name: name
        in: path
        required: true
        description: For POST, the name of a route. For GET, a token.
        schema: { type: string }
    post:
      operationId: beginForm
      summary: Store answers, and get a token for the user
      security: [{ apiKey: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Request' }
      responses:
        '200':
          description: Send the user to `/session/<token>`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Token' }
        '400': { $ref: '#/components/responses/Refused', description: 'The body is malformed, or an answer is refused.' }
        '401': { $ref: '#/components/responses/Refused', description: The key is missing or wrong. }
        '403': { $ref: '#/components/responses/Refused', description: The host of `callbackUrl` is not on the safelist. }
        '404': { $ref: '#/components/responses/Refused', description: There is no route of that name. }
        '413': { $ref: '#/components/responses/Refused', description: The body is larger than `limits.sessionSize`. }
        '429': { $ref: '#/components/responses/Refused', description: Too many wrong keys have come from this address. }
        default: { $ref: '#/components/responses/Refused', description: The form could not be stored. Try again. }
      callbacks:
        result:
          '{$request.body#/options/callbackUrl}':
            put:
              summary: The form has been sent
              description: It is signed and retried as a webhook is, so it may come twice. A redirect is not followed.
              requestBody:
                content:
                  application/json:
                    schema: { $ref: '#/components/schemas/Result' }
              responses:
                2XX: { description: Received. }
    get:
      operationId: openForm
      summary: The page whose button opens the form, once
      responses:
        '200':
          description: Getting the page does not use up the token.
          content:
            text/html: {}
        '404':
          description: The token has been used, or has expired.
          content:
            text/html: {}
            application/json:
              schema: { $ref: '#/components/schemas/Error' }
components:
  securitySchemes:
    apiKey: { type: http, scheme: bearer }
  responses:
    Refused:
      description: The request was not carried out.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
  schemas:
    Request:
      type: object
      properties:
        options:
          type: object
          properties:
            callbackUrl: { type: string, format: uri, description: Where the result goes. }
            redirectPath: { type: string, description: The step to open on. The default is the summary. }
            message: { type: string, description: 'Shown in a banner, as text.' }
            htmlMessage: { type: string, description: In place of `message`. Its tags are dropped. }
            customText:
              type: object
              description: For the confirmation page.
              properties:
                title: { type: string }
                paymentSkipped: { type: [string, boolean] }
                nextSteps: { type: [string, boolean], description: Replaces the usual next steps. `false` hides them. }
            components:
              type: array
              description: More paragraphs for the confirmation page. Their tags are dropped.
              items:
                type: object
                properties:
                  content: { type: string }
            lenient: { type: boolean, description: 'Ask the user again for a refused answer, in place of replying 400.' }
        questions:
          type: array
          items: { $ref: '#/components/schemas/Question' }
        state: { type: object, description: 'In place of `questions`: a draft in the state format, whole.' }
        metadata: { type: object, description: Given back in the result. The user never sees it. }
    Question:
      type: object
      required: [fields]
      properties:
        question: { type: string }
        category: { type: [string, 'null'], description: 'For an item of a loop, the loop''s `storeKey`.' }
        index: { type: integer, description: 'For an item of a loop, its place in the list, from 0.' }
        fields:
          type: array
          items:
            type: object
            required: [key, answer]
            properties:
              key: { type: string }
              answer: { description: As it would be stored. A date is `YYYY-MM-DD`. }
              title: { type: string }
              type: { type: string }
    Token:
      type: object
      required: [token]
      properties:
        token: { type: string }
    Result:
      type: object
      required: [name, metadata, questions, meta, data]
      properties:
        name: { type: string, description: The name of the service. }
        metadata: { type: object }
        questions:
          type: array
          items: { $ref: '#/components/schemas/Question' }
        meta: { type: object, description: As in any submission. }
        data: { type: object, description: As in any submission. `waymark schema` describes it. }
    Error:
      type: object
      required: [message]
      properties:
        message: { type: string }
        errors:
          type: array
          items:
            type: object
            required: [key, type, message]
            properties:
              key: { type: string }
              type: { type: string }
              message: { type: string }
