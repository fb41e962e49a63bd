/**
 * Verilog-2005 and everyday SystemVerilog, after preprocessing.
 *
 * The grammar is LL(1), the first fitting alternative winning. What would need more lookahead is
 * decided beforehand in `syntax/classify.ts`, which tells TYPE_NAME and MODULE_NAME from ID, and
 * `syntax/verification.ts`, which folds code that only simulators read into single tokens.
 * A terminal written as a list of words is a class of keywords.
 */
grammar Verilog

entry SourceText:
    (units+=Unit | items+=Item)*;

Unit:
    header=UnitHeader items+=Item* END_OF_UNIT EndLabel?;

UnitHeader:
    keyword=UNIT LIFETIME? name=Name imports+=Import*
    (hasParameterList?='#' '(' (parameters+=ParameterPort (',' (parameters+=ParameterPort | GAP))*)? ')')?
    ('(' (ports+=Port (',' (ports+=Port | GAP))*)? ')')? ';';

Name:
    text=ID;

fragment EndLabel:
    ':' endLabel=Name;

ParameterPort:
    keyword=PARAMETER? (isType?='type' | type=AnyType)? declarator=Declarator;

Port:
    (qualifiers+=(DIRECTION | NET | 'var'))*
    (interfaceName=InterfaceName | type=AnyType)?
    (declarator=Declarator | expression=PortExpression);

InterfaceName:
    name=(INTERFACE_NAME | 'interface') ('.' modport=Name)?;

PortExpression:
    '.' name=Name '(' value=Expression? ')' | value=Concatenation;

// Items

Item:
    ContinuousAssign | GateInstantiation | Declaration | Process | Instantiation |
    GenerateItem | RareItem;

GenerateItem infers Item:
    GenerateIf | GenerateFor | GenerateCase | GenerateBlock;

RareItem infers Item:
    Parameters | TypeDefinition | Import | Subroutine | Genvars | Defparams | Modports |
    Assertion | ElaborationTask | Skipped | Empty;

Declaration:
    ((qualifiers+=(NET | DIRECTION | 'var' | 'const' | LIFETIME))+ type=AnyType? Delay? | type=DataType)
    declarators+=Declarator (',' declarators+=Declarator)* ';';

Declarator:
    name=Name dimensions+=Dimension* ('=' value=Argument)?;

Parameters:
    keyword=PARAMETER (isType?='type' | type=AnyType)?
    declarators+=Declarator (',' declarators+=Declarator)* ';';

TypeDefinition:
    'typedef' (type=DataType declarator=Declarator | ID) ';';

Import:
    ('import' | isExport?='export') names+=ImportedName (',' names+=ImportedName)* ';';

ImportedName:
    packageName=(ID | '*') '::' name=(ID | '*');

Genvars:
    'genvar' names+=Name (',' names+=Name)* ';';

Defparams:
    'defparam' assignments+=Assignment (',' assignments+=Assignment)* ';';

ContinuousAssign:
    'assign' Delay? assignments+=Assignment (',' assignments+=Assignment)* ';';

Assignment:
    target=Operand '=' value=Expression;

Process:
    keyword=PROCESS body=Statement;

GateInstantiation:
    gate=(GATE | 'or') Delay? instances+=Instance (',' instances+=Instance)* ';';

Instantiation:
    moduleName=(MODULE_NAME | ID)
    ('#' ('(' (parameters+=Connection (',' parameters+=Connection)*)? ')' | parameter=DelayValue))?
    instances+=Instance (',' instances+=Instance)* ';';

Instance:
    (name=Name dimensions+=Dimension*)? '(' (connections+=Connection (',' connections+=Connection)*)? ')';

Connection:
    value=Argument | '.' name=Name (hasParentheses?='(' value=Argument? ')')? | isWildcard?='.*' | isGap?=GAP;

Subroutine:
    keyword=('function' | 'task') lifetime=LIFETIME? returnType=AnyType? name=Name
    ('(' ports+=Port? (',' ports+=Port)* ')')? ';'
    items+=BlockItem* ('endfunction' | 'endtask') EndLabel?;

Modports:
    'modport' modports+=Modport (',' modports+=Modport)* ';';

Modport:
    name=Name '(' ports+=ModportPort (',' ports+=ModportPort)* ')';

ModportPort:
    direction=(DIRECTION | 'import' | 'export')? name=Name;

GenerateIf:
    'if' '(' condition=Expression ')' whenTrue=Item ('else' whenFalse=Item)?;

GenerateFor:
    'for' '(' ('genvar' | type=DataType)? variable=Name '=' start=Expression ';' condition=Expression ';'
    step=Update ')' body=Item;

GenerateCase:
    CASE '(' selector=Expression ')' arms+=GenerateArm* 'endcase';

GenerateArm:
    ('default' ':'? | labels+=Expression (',' labels+=Expression)* ':') body=Item;

GenerateBlock:
    (label=Label ':')? 'begin' (':' name=Name)? items+=Item* 'end' EndLabel?;

Label infers Name:
    text=LABEL;

ElaborationTask:
    call=SystemCall ';';

/** Verification code, or a construct that we do not synthesize. */
Skipped:
    VERIFICATION | unsupported=UNSUPPORTED;

Empty:
    {infer Empty} ';';

// Types

AnyType:
    DataType | ImplicitType;

DataType:
    BuiltInType | NamedType | EnumType | StructType | TypeOf;

ImplicitType:
    signing=SIGNING dimensions+=Dimension* | dimensions+=Dimension+;

BuiltInType:
    keyword=TYPE signing=SIGNING? dimensions+=Dimension*;

NamedType:
    reference=TypeReference dimensions+=Dimension*;

TypeReference infers Reference:
    name=TYPE_NAME ('::' scopedName=ID)?;

EnumType:
    'enum' (base=AnyType | baseName=Reference)?
    '{' members+=Declarator (',' members+=Declarator)* '}' dimensions+=Dimension*;

StructType:
    keyword=('struct' | 'union') (isPacked?='packed' signing=SIGNING?)?
    '{' members+=Declaration+ '}' dimensions+=Dimension*;

TypeOf:
    TYPE_OPERATOR '(' operand=Argument ')';

/** Without `right` it is a size; without `left` too, a dynamic array. */
Dimension:
    '[' (left=Argument (':' right=Expression)? | '*')? ']';

// Statements

BlockItem:
    Statement | Declaration | Parameters | TypeDefinition | Import;

Statement:
    UpdateStatement | If | Block | Case | RareStatement;

RareStatement infers Statement:
    Timed | For | Loop | Foreach | Jump | Qualified | ProceduralAssign | Assertion | Skipped | Empty;

UpdateStatement infers Update:
    Update ';';

/** An assignment, or without `operator` a call or an increment. */
Update:
    target=Operand (operator=('=' | '<=' | COMPOUND_ASSIGN) (Delay | events=(EventControl | RepeatedEvent))? value=Expression)?;

RepeatedEvent:
    REPEAT_EVENT '(' count=Expression ')' events=EventControl;

Block:
    (label=Label ':')? keyword=('begin' | 'fork') (':' name=Name)? items+=BlockItem* ('end' | JOIN) EndLabel?;

Qualified:
    qualifier=QUALIFIER statement=(If | Case);

If:
    'if' header=Header whenTrue=Statement ('else' whenFalse=Statement)?;

Header:
    '(' value=Expression ')';

Case:
    keyword=CASE header=Header isInside?='inside'? arms+=CaseArm* 'endcase';

CaseArm:
    (labels+=Expression (',' labels+=Expression)* ':' | 'default' ':'?) body=Statement;

For:
    'for' '(' (starts+=LoopStart (',' starts+=LoopStart)*)? ';' condition=Expression? ';'
    (steps+=Update (',' steps+=Update)*)? ')' body=Statement;

LoopStart:
    'var'? type=DataType? update=Update;

Loop:
    keyword=('while' | 'repeat') header=Header body=Statement |
    keyword='forever' body=Statement |
    keyword='do' body=Statement 'while' header=Header ';';

Foreach:
    'foreach' '(' array=ForeachArray '[' variables+=ForeachVariable (',' variables+=ForeachVariable)* ']' ')' body=Statement;

ForeachArray infers Expression:
    Reference ({infer Member.base=current} '.' member=ID)*;

ForeachVariable:
    name=Name | isGap?=GAP;

Jump:
    (keyword=('break' | 'continue') | keyword='return' value=Expression? | keyword='disable' (value=Operand | 'fork')) ';';

Timed:
    (events=EventControl | Delay | 'wait' ('(' condition=Expression ')' | 'fork')) body=Statement;

fragment Delay:
    '#' (delays+=DelayValue | '(' delays+=Enclosed (',' delays+=Enclosed)* ')');

DelayValue infers Expression:
    Literal | Reference;

Enclosed infers Expression:
    Expression (
        {infer InlineAssignment.target=current} operator=('=' | COMPOUND_ASSIGN) value=Expression |
        {infer MinTypMax.minimum=current} ':' typical=Expression ':' maximum=Expression
    )?;

/** Without events it is `@*`. */
EventControl:
    {infer EventControl} '@' ('*' | '(' ('*' | events+=Event (('or' | ',') events+=Event)*) ')' | events+=NamedEvent);

Event:
    edge=EDGE? signal=Expression ('iff' condition=Expression)?;

NamedEvent infers Event:
    signal=ForeachArray;

ProceduralAssign:
    keyword=('assign' | FORCE | '->') update=Update ';';

Assertion:
    {infer Assertion} ASSERTION (whenTrue=Statement ('else' whenFalse=Statement)? | 'else' whenFalse=Statement);

// Expressions

Argument:
    Expression | TypeArgument;

TypeArgument:
    type=DataType;

Expression:
    Binary ({infer Conditional.condition=current} '?' whenTrue=Expression ':' whenFalse=Choice)?
    ({infer Implication.left=current} operator=('->' | '<->') right=Expression)?;

/** An expression without an implication, which binds looser than `?:`. */
Choice infers Expression:
    Binary ({infer Conditional.condition=current} '?' whenTrue=Expression ':' whenFalse=Choice)?;

infix Binary on Operand:
    '**'
    > '*' | '/' | '%'
    > '+' | '-'
    > '<<' | '>>' | '<<<' | '>>>'
    > '<' | '<=' | '>' | '>=' | 'inside'
    > '==' | '!=' | '===' | '!==' | '==?' | '!=?'
    > '&'
    > '^' | '~^' | '^~'
    > '|'
    > '&&'
    > '||';

Operand infers Expression:
    (Reference | Literal | Primary) (
        {infer Select.base=current} '[' left=Expression (kind=(':' | '+:' | '-:') right=Expression)? ']' |
        {infer Member.base=current} '.' member=ID |
        {infer Call.callee=current} '(' (arguments+=Connection (',' arguments+=Connection)*)? ')' |
        {infer Cast.target=current} (CAST operand=Expression ')' | operand=Pattern) |
        {infer Increment.operand=current} operator=INCREMENT
    )*;

Reference:
    name=ID ('::' scopedName=ID)?;

Literal:
    text=(NUMBER | STRING);

Primary infers Expression:
    Unary | Parenthesized | Concatenation | SystemCall | Pattern | CastType | ValueRange;

Unary:
    operator=('!' | '~' | '-' | '&' | '|' | '^' | '+' | '~&' | '~|' | '~^' | '^~' | INCREMENT) operand=Operand;

Parenthesized:
    '(' inner=Enclosed ')';

/** Also a replication, whose count is the only part, and a stream. */
Concatenation:
    '{' (
        parts+=Expression ((',' parts+=Expression)+ | repeated=Concatenation)? |
        direction=('<<' | '>>') slice=StreamSlice? '{' parts+=Expression (',' parts+=Expression)* '}'
    )? '}';

StreamSlice infers Argument:
    Literal | Reference | Parenthesized | SystemCall | TypeArgument;

SystemCall:
    name=SYSTEM_NAME ('(' (arguments+=Connection (',' arguments+=Connection)*)? ')')?;

Pattern:
    PATTERN (entries+=PatternEntry (',' entries+=PatternEntry)*)? '}';

PatternEntry:
    (isDefault?='default' | first=Argument)
    (':' value=Expression | '{' repeated+=Expression (',' repeated+=Expression)* '}')?;

CastType:
    keyword=CAST_TYPE;

ValueRange:
    '[' low=Expression ':' high=Expression ']';

// Classes of keywords

terminal UNIT: /module|macromodule|package|primitive/;
terminal END_OF_UNIT: /endmodule|endinterface|endpackage|endprimitive/;
terminal LIFETIME: /automatic|static/;
terminal PARAMETER: /parameter|localparam|specparam/;
terminal DIRECTION: /input|output|inout|ref/;
terminal NET: /wire|uwire|tri|triand|trior|trireg|tri0|tri1|wand|wor|supply0|supply1/;
terminal TYPE: /reg|logic|bit|byte|shortint|int|longint|integer|time|real|shortreal|realtime|string|void|event|chandle/;
terminal SIGNING: /signed|unsigned/;
terminal PROCESS: /always|always_comb|always_ff|always_latch|initial|final/;
terminal GATE: /and|nand|nor|xor|xnor|buf|not|bufif0|bufif1|notif0|notif1|nmos|pmos|rnmos|rpmos|cmos|rcmos|tran|rtran|tranif0|tranif1|rtranif0|rtranif1|pullup|pulldown/;
terminal CASE: /case|casez|casex/;
terminal QUALIFIER: /unique|unique0|priority/;
terminal JOIN: /join|join_any|join_none/;
terminal EDGE: /posedge|negedge|edge/;
terminal FORCE: /force|release|deassign/;

// Tokens of the scanner

terminal COMPOUND_ASSIGN: /([-+*\/%&|^]|<<<?|>>>?)=/;
terminal INCREMENT: /\+\+|--/;
terminal CAST: /'\(/;
terminal PATTERN: /'\{/;
terminal NUMBER: /[0-9'][\w'?.]*/;
terminal STRING: /"([^"\\]|\\.)*"/;
terminal SYSTEM_NAME: /\$[\w$]+/;
terminal ID: /[a-zA-Z_][\w$]*|\\\S+/;

// Tokens that their surroundings set apart. The patterns only show their usual look.

terminal GAP: /(?<=[(,]) (?=[,)])/;
terminal TYPE_NAME: /[\w$]+(?= \w)/;
terminal MODULE_NAME: /[\w$]+(?= #| \w+ \()/;
terminal INTERFACE_NAME: /[\w$]+(?=\.\w+ \w)/;
terminal LABEL: /[\w$]+(?= : begin)/;
terminal CAST_TYPE: /\w+(?=')/;
terminal TYPE_OPERATOR: /type(?=\()/;
terminal REPEAT_EVENT: /(?<== )repeat/;
terminal ASSERTION: /assert \(.*\)/;
terminal VERIFICATION: /class .* endclass/;
terminal UNSUPPORTED: /table .* endtable/;
