-- CreateTable
CREATE TABLE "KnownLayout" (
    "workspaceId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "choices" JSONB NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "KnownLayout_pkey" PRIMARY KEY ("workspaceId","key")
);

-- AddForeignKey
ALTER TABLE "KnownLayout" ADD CONSTRAINT "KnownLayout_workspaceId_fkey" FOREIGN KEY ("workspaceId") REFERENCES "Workspace"("id") ON DELETE CASCADE ON UPDATE CASCADE;
