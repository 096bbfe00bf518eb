package org.tariffdesk.api;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.stereotype.Component;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Assumption;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Vocabulary;

/** Adds each question to the OpenAPI document, from the same fields that its requests are read by. */
@Component
class ApiDescription implements OpenApiCustomizer {
    private record Problem(
            @Label("INVALID_REQUEST, NOT_IN_FORCE, NOT_COVERED or MISSING_DATA")
            String code,

            String message,
            @Label("The field at fault") @Nullable String field) {}

    private record Failure(Problem error) {}

    private record Because(
            @Label("The table row that fired") String rule,
            String says,
            @Label("The tariff clause, or an assumption") String source,

            @Label("For a refusal, what would change it") @Nullable
            String remedy,

            @Nullable List<Assumption> assumptions) {}

    private final Versions versions;

    ApiDescription(Versions versions) {
        this.versions = versions;
        SpringDocUtils.getConfig()
                .replaceWithClass(ScheduleName.class, String.class)
                .replaceWithClass(RateName.class, String.class);
    }

    /** Called for each request, so that it has what the live rulebook declares. */
    @Override
    public void customise(OpenAPI api) {
        Vocabulary vocabulary = versions.live().rulebook().vocabulary();
        api.info(new Info()
                .title("Tariffdesk")
                .version("1")
                .description("Answers questions about the supply tariff, with reasons."));
        api.schemaRequirement(
                "token", new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"));
        api.schemaRequirement(
                "password", new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("basic"));
        api.security(
                List.of(new SecurityRequirement().addList("token"), new SecurityRequirement().addList("password")));
        Questions.all()
                .forEach(question -> api.path(
                        "/api/v1/questions/" + question.name(), new PathItem().post(operation(question, vocabulary))));
    }

    private static Operation operation(Question<?, ?> question, Vocabulary vocabulary) {
        Schema<Object> request = object(question.fields(vocabulary), true);
        request.addProperty("question", typed("string").description("Optional here, since the address names it."));
        request.additionalProperties(false);
        Schema<Object> upload = typed("object");
        upload.addProperty(
                "request", typed("string").description("The JSON request. A `file` in it names another part."));
        upload.additionalProperties(typed("string").format("binary"));
        Schema<Object> reply = typed("object");
        reply.addProperty("answer", object(Shape.fields(question.answer(), vocabulary), false));
        reply.addProperty("summary", typed("string").description("The answer in a sentence."));
        reply.addProperty(
                "cautions",
                typed("array")
                        .items(typed("string"))
                        .description("What to check before relying on the answer. Absent if there is nothing."));
        reply.addProperty("because", schema(new Shape.Many(new Shape.Group(Because.class)), true));
        reply.addProperty("rulebook", typed("string").description("The content hash of the rulebook that answered."));
        Schema<Object> failure = object(Shape.fields(Failure.class), true);
        return new Operation()
                .operationId(question.name())
                .summary(question.title())
                .addTagsItem("Questions")
                .addParametersItem(new QueryParameter()
                        .name("reference")
                        .description("Stored with the decision, to find it by.")
                        .schema(typed("string")))
                .requestBody(new RequestBody()
                        .required(true)
                        .content(json(request).addMediaType("multipart/form-data", new MediaType().schema(upload))))
                .responses(new ApiResponses()
                        .addApiResponse("200", response("The answer, which may be a refusal", reply))
                        .addApiResponse("400", response("The request is wrong", failure))
                        .addApiResponse("401", response("No valid token or password", failure))
                        .addApiResponse("422", response("Not in force, not covered, or missing data", failure)));
    }

    private static ApiResponse response(String description, Schema<Object> body) {
        return new ApiResponse().description(description).content(json(body));
    }

    private static Content json(Schema<Object> body) {
        return new Content().addMediaType("application/json", new MediaType().schema(body));
    }

    /** An optional field may be left out of a request; in an answer it is there, as null. */
    private static Schema<Object> object(List<Field> fields, boolean request) {
        Schema<Object> object = typed("object");
        for (Field field : fields) {
            Schema<Object> property = schema(field.shape(), request);
            property.description((field.label() + ". " + field.hint()).strip());
            if (field.required()) {
                object.addRequiredItem(field.name());
            } else if (!request && !field.component().getType().isPrimitive()) {
                property.addType("null");
                if (property.getEnum() != null) {
                    property.addEnumItemObject(null);
                }
            }
            object.addProperty(field.name(), property);
        }
        return object;
    }

    private static Schema<Object> schema(Shape shape, boolean request) {
        Schema<Object> schema = typed(shape instanceof Shape.Flag ? "boolean" : "string");
        if (shape instanceof Shape.Numeric numeric) {
            schema = typed(numeric.whole() ? "integer" : "number");
            if (request) {
                schema.minimum(BigDecimal.valueOf(numeric.min())).maximum(BigDecimal.valueOf(numeric.max()));
            }
        } else if (shape instanceof Shape.Day) {
            schema.format("date");
        } else if (shape instanceof Shape.Choice choice) {
            choice.terms().stream().map(Term::code).forEach(schema::addEnumItemObject);
        } else if (shape instanceof Shape.Many many) {
            schema = typed("array");
            schema.items(schema(many.element(), request));
        } else if (shape instanceof Shape.Keyed keyed) {
            schema = typed("object");
            schema.additionalProperties(schema(keyed.value(), request));
        } else if (shape instanceof Shape.Group group) {
            schema = object(group.fields(), request);
            if (group.holdsFacts()) {
                schema.additionalProperties(false);
            } else if (group.hasShorthand()) {
                schema.addType("number");
            }
        }
        return schema;
    }

    private static Schema<Object> typed(String type) {
        Schema<Object> schema = new JsonSchema();
        schema.addType(type);
        return schema;
    }
}
